// Finds what lies at a slot of its own. Where an annotation and the code differ, the code is right.

import { utf8Bytes } from '../../bytes/utf8.js';
import { SolwireError } from '../../errors.js';
import { groupBy } from '../../group-by.js';
import { keccakHex } from '../../hash/keccak.js';
import { isRecord } from '../../is-record.js';
import { show } from '../../text.js';
import { tagOf } from './ast.js';
import { type Known, layOut } from './ast-struct.js';
import type { Assignment } from './code/trace.js';
import { dig, type Json, textAt } from './json.js';
import { bareName, invalidLayout, type Placement, type StoredType } from './model.js';
import type { Scope } from './scope.js';
import { erc7201Slot, slotText } from './slots.js';

/** The slot of an ID, by the formulas of `@custom:storage-location`. */
const FORMULAS = new Map<string, (id: string) => string>([
  ['erc7201', erc7201Slot],
  ['erc8042', (id) => keccakHex(utf8Bytes(id))],
]);

export function findPlacements(
  scope: Scope,
  storageLayout: Json,
  known: Known,
): { placements: Placement[]; unresolved: Map<string, string> } {
  const unresolved = new Map<string, string>();
  if (scope.evidence === 'manifest')
    return { placements: recorded(storageLayout, known), unresolved };

  // Each struct's definition, or any other type's name, with the assignments that place it.
  const isAnnotated = (node: Json): boolean =>
    node.nodeType === 'StructDefinition' && annotationOf(node) !== undefined;
  const annotated = [...scope.own, ...scope.imported].filter(isAnnotated);
  const targets = new Map<Json, Assignment[]>(annotated.map((struct) => [struct, []]));
  for (const assignment of scope.trace.assignments) {
    const { typeName } = assignment.pointer;
    if (!isRecord(typeName)) continue;
    const target = known.declarations.get(typeName.referencedDeclaration) ?? typeName;
    if (!targets.has(target)) targets.set(target, []);
    targets.get(target)?.push(assignment);
  }

  const own = new Set(scope.own);
  const found: Placement[] = [];
  for (const [target, assignments] of targets) {
    const isOwn = own.has(target) && isAnnotated(target);
    try {
      const placements = placementsOf(
        layOut(target, known),
        annotationOf(target),
        assignments,
        isOwn,
      );
      found.push(...placements.map((placement) => ({ ...placement, isOwn })));
    } catch (error) {
      // An artifact has the AST of one file only, and the rest of its layout is still of use.
      if (!(error instanceof SolwireError) || error.code !== 'INVALID_LAYOUT') throw error;
      const name =
        textAt(target, 'name') || bareName(textAt(target, 'typeDescriptions', 'typeString'));
      if (isOwn || assignments.some(({ isLive }) => isLive)) unresolved.set(name, error.problem);
    }
  }
  return { placements: qualified(found), unresolved };
}

function placementsOf(
  type: StoredType,
  annotation: Placement['annotation'],
  assignments: readonly Assignment[],
  isOwn: boolean,
): Placement[] {
  const name = bareName(type.label);
  const isUsed = assignments.some(({ isLive }) => isLive);
  const byFormula = new Map<string, Placement>();
  for (const { slot, site, isHanded, isLive } of assignments) {
    if (byFormula.has(slot.text)) continue;
    const isSingle = type.kind === 'struct' && type.members.length === 1 && type.size === 32n;
    const isWrapper = isSingle && isHanded && !annotation && /Slot$/.test(name);
    const isFixed = slot.word !== undefined;
    // Without a seed or a caller, the formula says only that the slot is an argument.
    if (!isFixed && (isWrapper ? !slot.isSeeded || slot.isBorrowed : !isLive && isUsed)) continue;
    byFormula.set(slot.text, {
      name: isWrapper || type.kind !== 'struct' ? (slot.name ?? (site || 'slot')) : name,
      type,
      slot: slot.word,
      formula: slot.text,
      annotation,
      isLive: isLive || (isOwn && !isUsed),
      isWrapper,
      isView: slot.isBorrowed === true,
      unknown: slot.unknown,
    });
  }
  const placements = [...byFormula.values()];
  // The annotation stands in for code that is absent, or whose slot is not known before it runs.
  if (!annotation || placements.some(({ slot }) => slot !== undefined)) return placements;
  if (annotation.slot === undefined && placements.length > 0) return placements;
  return [annotatedAt(name, type, annotation, isOwn || isUsed), ...placements];
}

function annotatedAt(
  name: string,
  type: StoredType,
  annotation: NonNullable<Placement['annotation']>,
  isLive: boolean,
): Placement {
  const { slot, text } = annotation;
  return {
    name,
    type,
    slot,
    formula: slot === undefined ? text : slotText(slot),
    annotation,
    isLive,
  };
}

/** Libraries often all call their struct `Layout`, so these become `Library_Layout`. */
function qualified(found: readonly Placement[]): Placement[] {
  const byName = groupBy(found, ({ name }) => name);
  return found.map((placement) => {
    const { name, type, isLive, isOwn } = placement;
    const isRival = (other: Placement): boolean =>
      other.type.label !== type.label && (other.isLive || !isLive);
    if (isOwn || name !== bareName(type.label) || !byName.get(name)?.some(isRival))
      return placement;
    return { ...placement, name: type.label.slice('struct '.length).replace('.', '_') };
  });
}

/** The namespaces of a manifest, which gives the ID of a type for each location. */
function recorded(storageLayout: Json, known: Known): Placement[] {
  return Object.keys(dig(storageLayout, 'namespaces') as Json).map((location) => {
    const type = known.table.get(textAt(storageLayout, 'namespaces', location));
    if (!type) throw invalidLayout(`the namespace ${show(location)} has no type`);
    return { ...annotatedAt(bareName(type.label), type, locationOf(location), true), isOwn: true };
  });
}

function annotationOf(struct: Json): Placement['annotation'] {
  const text = tagOf(struct, 'storage-location')?.split(/\s/)[0];
  return text === undefined ? undefined : locationOf(text);
}

function locationOf(text: string): NonNullable<Placement['annotation']> {
  const [, formula = '', id = ''] = /^(\w+):(\P{Cs}+)$/u.exec(text) ?? [];
  const slot = FORMULAS.get(formula)?.(id);
  return { text, slot: slot === undefined ? undefined : BigInt(slot) };
}
