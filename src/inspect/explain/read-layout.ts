// Reads `bytes` in the layouts that a protocol describes.
import {
  type AbiValueType,
  arrayType,
  byteStringType,
  stepTo,
  type TupleType,
  valueType,
  WORD,
} from '../../schema/model.js';
import { readTypes } from '../../schema/types.js';
import type { Layout } from '../protocols/protocol.js';
import type { Draft } from './draft.js';
import type { WarningCode } from './explanation.js';
import { isExact, Reading, type Region } from './reading.js';
import { walkList } from './walk.js';
import { sizeValue, walkContent, walkWord } from './walk-leaves.js';
import { walkUnpadded } from './walk-packed.js';

/** A reading, or why there is none. */
export interface Outcome {
  readonly reading?: Reading | undefined;
  readonly problem?: string;
}

/** The texts all come from protocols, so there are few. */
const lists = /* @__PURE__ */ new Map<string, TupleType>();

/**
 * Gives the layout that encodes back to exactly the bytes. If none or several do, a name could
 * belong to another value, so the nearest is read without names. Its rule stays, so that an odd
 * encoding hides no risk and nothing below it.
 */
export function readLayouts(region: Region, layouts: readonly Layout[], doubt?: string): Outcome {
  const trials = layouts.flatMap((layout) => {
    const reading = readLayout(region, layout, true);
    return reading ? [{ layout, reading }] : [];
  });
  // Packed data has one encoding only, so a flaw in it is no sign of another layout.
  const fits = trials.filter(({ layout, reading }) => layout.form !== 'abi' || isExact(reading));
  const [nearest] =
    fits.length > 0 ? fits : trials.sort((a, b) => flaws(a.reading) - flaws(b.reading));
  const names = [...new Set(layouts.map(({ name, types }) => name ?? listOf(types).text))];
  const noFit = `it fits no known layout of ${names.join(' or ')} exactly`;
  if (nearest === undefined || (doubt && fits.length === 0)) return { problem: doubt ?? noFit };

  const { owner, start, end } = region;
  const { layout } = nearest;
  if (fits.length === 1 && doubt === undefined) {
    if (layout.caveat) nearest.reading.warn('AMBIGUOUS_SELECTOR', owner, start, end, layout.caveat);
    return { reading: nearest.reading };
  }
  const [code, problem]: [WarningCode, string] =
    doubt === undefined && fits.length > 1
      ? [
          'AMBIGUOUS_SELECTOR',
          `it fits several layouts of ${names.join(' or ')}, which differ in meaning`,
        ]
      : ['NOT_DECODED', doubt ?? noFit];
  const reading = readLayout(region, layout, false) as Reading;
  if (reading.fields.length === 0) return { problem };
  reading.warn(code, owner, start, end, `${problem}, so its values have no names`);
  return { reading };
}

function flaws({ failures, warnings }: Reading): number {
  return 1000 * failures.length + warnings.length;
}

function listOf(types: string): TupleType {
  const list = lists.get(types) ?? readTypes(types);
  lists.set(types, list);
  return list;
}

/** Undefined if the size alone rules the layout out. */
function readLayout(region: Region, layout: Layout, isNamed: boolean): Reading | undefined {
  const { form, name = '', rule, suffix } = layout;
  const declared = listOf(layout.types);
  const list = isNamed ? declared : listOf(declared.text.slice(1, -1));
  const size = region.end - region.start;
  const read = (signature: string, walk: (reading: Reading) => void): Reading => {
    const reading = new Reading(region, signature, isNamed ? 'built-in' : 'guess', walk);
    const inputs = form === 'records' ? arrayType(declared, undefined) : declared;
    reading.meaning = rule && { rule, inputs };
    return reading;
  };
  const title = isNamed ? name : '';
  switch (form) {
    case 'abi':
      return read(title + list.text, (reading) => {
        walkList(reading, list, region.start);
        if (suffix) walkSuffix(reading, suffix);
      });
    case 'packed':
      if (size < prefixSize(list)) return undefined;
      return read(`packed ${title}${list.text}`, (reading) => walkPrefixed(reading, list));
    case 'records':
      return read(`packed ${list.text}[]`, (reading) => walkRecords(reading, list));
    default: {
      const types = list.fields.map(({ type }) => type as AbiValueType);
      const [first] = types as [AbiValueType];
      const period = types.reduce((sum, type) => sum + type.size, 0);
      if (size % period !== first.size % period) return undefined;
      const text =
        types.length > 1 ? `${list.text.slice(0, -1)},${first.text}…)` : `${first.text}[]`;
      return read(`packed ${text}`, (reading) => walkCycle(reading, list));
    }
  }
}

function walkSuffix(reading: Reading, name: string): void {
  const { owner, end } = reading.region;
  const type = valueType('bytes32', 'fixedBytes', WORD);
  if (reading.input.next > end - WORD) {
    reading.warn('NON_CANONICAL', owner, end - WORD, end, `the values run into the ${name}`);
  }
  walkWord(reading, reading.add(owner, name, type, end - WORD), type);
}

function walkPrefixed(reading: Reading, list: TupleType): void {
  const { owner, start, end } = reading.region;
  reading.attempt(owner, () => reading.input.claim(start, end - start, end - start));
  const data = walkPrefix(reading, owner, list, start);
  walkContent(reading, data, data.start, end);
}

function walkRecords(reading: Reading, list: TupleType): void {
  const { input, region } = reading;
  const headSize = prefixSize(list) + WORD;
  // Safe's MultiSend stops when no more than a word is left.
  for (let at = region.start, i = 0; at + WORD < region.end; i++) {
    const record = reading.add(region.owner, i, list, at);
    reading.attempt(record, () => input.claim(at, headSize, headSize));
    if (at + headSize > region.end) return;
    const data = walkPrefix(reading, record, list, at);
    const from = at + headSize;
    reading.mark('length', data, data.start, from, sizeValue(input, data.start));
    const length = reading.attempt(data, () => input.length(data.start, 1, 1));
    walkContent(reading, data, from, length === undefined ? region.end : from + length);
    at = record.end = data.end;
  }
}

function walkCycle(reading: Reading, { fields }: TupleType): void {
  const { owner, start, end } = reading.region;
  for (let at = start, i = 0; at < end; i++) {
    const { name, type } = fields[i % fields.length] as (typeof fields)[number];
    const node = reading.add(owner, name ? name + Math.floor(i / fields.length) : i, type, at);
    walkUnpadded(reading, node, type as AbiValueType);
    at = node.end;
  }
}

/** Reads all the fields but the last, a `bytes`, and gives the node for that. */
function walkPrefix(reading: Reading, parent: Draft, { fields }: TupleType, start: number): Draft {
  let at = start;
  for (const [i, field] of fields.slice(0, -1).entries()) {
    const node = reading.add(parent, stepTo(field, i), field.type, at);
    walkUnpadded(reading, node, field.type as AbiValueType);
    at = node.end;
  }
  return reading.add(parent, fields.at(-1)?.name || fields.length - 1, byteStringType('bytes'), at);
}

function prefixSize({ fields }: TupleType): number {
  return fields.slice(0, -1).reduce((sum, { type }) => sum + (type as AbiValueType).size, 0);
}
