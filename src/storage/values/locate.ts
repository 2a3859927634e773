// Follows a path through a layout. It needs no data, so it leaves dynamic bounds to the reader.
import { toIntegerOf } from '../../bytes/integer.js';
import { atPath, SolwireError } from '../../errors.js';
import { shorten, show } from '../../text.js';
import {
  elementary,
  type Layout,
  type Place,
  type StoredArray,
  type StoredStruct,
  type StoredType,
} from '../layout/model.js';
import { listNames } from '../layout/names.js';
import { dataOf, elementAt } from '../layout/slots.js';
import { integerOf, slotUnderKey } from './keys.js';
import { loneSlots } from './lone-slots.js';
import { extendPath, type Step, stepsOf } from './path.js';

/** An index into a dynamic array, which is valid only if the length at `slot` is greater. */
export interface Bound {
  readonly slot: bigint;
  readonly index: bigint;
  readonly path: string;
}

export interface Target extends Place {
  readonly path: string;
  readonly bounds: readonly Bound[];
  /** What holds it. Undefined for the whole contract. */
  readonly holder: (Place & { readonly path: string }) | undefined;
}

/** Gives a function that finds where a path leads. The empty path leads to the whole contract. */
export function locator(layout: Layout): (path: unknown) => Target {
  const members = [...layout.variables, ...layout.roots];
  const whole: StoredStruct = { kind: 'struct', label: 'the contract', size: 0n, members };
  const lone = new Map(loneSlots(layout).map((one) => [one.name, one]));

  return (given) => {
    let place: Place = { type: whole, slot: 0n, offset: 0 };
    let path = '';
    let holder: Target['holder'];
    const bounds: Bound[] = [];
    for (const step of stepsOf(given)) {
      const { type, slot } = place;
      const name = memberName(type, step);
      const next = extendPath(path, step, name !== undefined);
      holder = { ...place, path };
      place = atPath(next, (): Place => {
        if (name !== undefined) {
          if (type !== whole) return memberOf(place, name);
          checkResolved(layout, name);
          return lone.get(name) ?? memberOf(place, name);
        }
        if (type.kind === 'mapping') {
          return { type: type.value, slot: slotUnderKey(slot, type.key, step), offset: 0 };
        }
        if (type.kind !== 'array') throw wrongStep(type, 'takes no key or index');
        const index = toIntegerOf(integerOf(step), 256, false, 'an index (uint256)');
        if (type.length === undefined) bounds.push({ slot, index, path: next });
        return elementOf(type, slot, index);
      });
      path = next;
    }
    return { ...place, path, bounds, holder };
  };
}

/** The error for an index that an array does not have. */
export function outOfBounds(index: bigint, length: bigint): SolwireError {
  return new SolwireError('OUT_OF_RANGE', `index ${index} is past the array's length of ${length}`);
}

/** The name that a step gives, or undefined if it is a key or an index. */
function memberName({ kind }: StoredType, { form, value }: Step): string | undefined {
  if (form === 'member') return value;
  if (form !== 'value' || typeof value !== 'string' || kind === 'mapping') return undefined;
  return kind !== 'array' || value === 'length' ? value : undefined;
}

function memberOf({ type, slot }: Place, name: string): Place {
  if (type.kind === 'array' && type.length === undefined && name === 'length') {
    return { type: elementary('uint256') as StoredType, slot, offset: 0 };
  }
  if (type.kind !== 'struct') throw wrongStep(type, `has no stored member ${show(name)}`);
  const member = type.members.find((candidate) => candidate.name === name);
  if (member) return { type: member.type, slot: slot + member.slot, offset: member.offset };
  const namesakes = type.members.map((other) => other.name).filter((n) => n.startsWith(`${name}#`));
  if (namesakes.length === 0) throw wrongStep(type, `has no ${show(name)}`, name);
  const problem = `it is declared more than once; choose from ${listNames(namesakes)}`;
  throw new SolwireError('AMBIGUOUS', problem);
}

function elementOf({ element, length }: StoredArray, slot: bigint, index: bigint): Place {
  if (length !== undefined && index >= length) throw outOfBounds(index, length);
  const first = length === undefined ? dataOf(slot) : slot;
  return { type: element, ...elementAt(first, element.size, index) };
}

function checkResolved({ unresolved, roots }: Layout, name: string): void {
  const reason = unresolved.get(name);
  if (reason !== undefined && !roots.some((root) => root.name === name)) {
    throw new SolwireError('INVALID_LAYOUT', reason);
  }
}

function wrongStep(type: StoredType, fault: string, wanted?: string): SolwireError {
  let mend = '';
  if (type.kind === 'mapping') mend = '; give a key in brackets';
  if (type.kind === 'array') mend = '; give an index in brackets';
  if (type.kind === 'bytes') mend = '; read it whole';
  if (type.kind === 'struct') {
    const names = type.members.map(({ name }) => name);
    const inner = wanted === undefined ? [] : innerMatches(type, wanted);
    mend = inner.length > 0 ? `; try ${listNames(inner)}` : `; it has ${listNames(names, wanted)}`;
  }
  return new SolwireError('INVALID_PATH', `${shorten(type.label)} ${fault}${mend}`);
}

/** Paths one struct further in, as in a namespace, that end in a name, whatever its case and underscores. */
function innerMatches({ members }: StoredStruct, wanted: string): string[] {
  const plain = (name: string): string => name.replaceAll('_', '').toLowerCase();
  return members.flatMap(({ name: outer, type }) =>
    (type.kind === 'struct' ? type.members : [])
      .filter(({ name }) => plain(name) === plain(wanted))
      .map(({ name }) => `${outer}.${name}`),
  );
}
