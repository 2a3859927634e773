import { checkPackable, packedSize } from '../../codec/packed.js';
import { packedParts, readPacked, readUnpadded } from '../../codec/unpack.js';
import { type AbiValueType, isValueType, stepTo, type TupleType } from '../../schema/model.js';
import { type Draft, plain } from './draft.js';
import type { Reading } from './reading.js';
import { walkElements } from './walk.js';
import { walkContent } from './walk-leaves.js';

/** Reads packed data. If its size is wrong, the values that fit are read from the start. */
export function walkPacked(reading: Reading, list: TupleType): void {
  const { input } = reading;
  const { owner, settings } = reading.region;
  checkPackable(list);
  const parts = reading.attempt(owner, () => packedParts(list, input));
  // With several dynamic types, nothing can be placed after the start of the first.
  const isAmbiguous = reading.failures[0]?.error.code === 'AMBIGUOUS';
  let end = 0;
  for (const [i, field] of list.fields.entries()) {
    const { type } = field;
    const from = end;
    end = parts?.[i]?.end ?? from + (packedSize(type) ?? 0);
    if (end > input.end || (isAmbiguous && type.dynamic)) return;
    const node = reading.add(owner, stepTo(field, i), type, from, field.internalType);
    reading.attempt(node, () => readPacked(type, input, from, end, settings));
    if (isValueType(type)) {
      walkUnpadded(reading, node, type);
    } else if (type.kind === 'array') {
      const count = type.length ?? Math.floor((end - from) / (type.element.headSize || Infinity));
      walkElements(reading, node, type.element, from, count);
    } else {
      walkContent(reading, node, from, end);
    }
  }
}

/** Reads a value that takes just its own bytes, at the start of a node. */
export function walkUnpadded(reading: Reading, node: Draft, type: AbiValueType): void {
  const end = node.start + type.size;
  const bytes = reading.input.bytes.subarray(node.start, end);
  node.value = plain(readUnpadded(type, bytes, { ...reading.region.settings, mode: 'lenient' }));
  reading.mark('value', node, node.start, end, node.value);
}
