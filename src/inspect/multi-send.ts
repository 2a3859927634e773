import { byteStringType, tupleType, valueType, WORD } from '../schema/model.js';
import { Reading, type Region } from './reading.js';
import { flagDelegatecall } from './risks.js';
import { sizeValue, walkContent } from './walk-leaves.js';
import { walkUnpadded } from './walk-packed.js';

/** Reads the list that Safe's `multiSend` takes: packed fields, with a length before each `data`. */
export function readMultiSend(region: Region): Reading {
  const head = [
    { name: 'operation', type: valueType('uint8', 'integer', 1) },
    { name: 'to', type: valueType('address', 'address', 20) },
    { name: 'value', type: valueType('uint256', 'integer', WORD) },
  ];
  const headSize = head.reduce((sum, { type }) => sum + type.size, 0);
  const bytes = byteStringType('bytes');
  const entryType = tupleType([...head, { name: 'data', type: bytes }]);

  return new Reading(region, `packed ${entryType.text}[]`, 'built-in', (reading) => {
    const { input } = reading;
    const { owner } = region;
    // The contract stops when no more than a word is left.
    for (let at = region.start, i = 0; at + WORD < region.end; i++) {
      const lengthAt = at + headSize;
      const length = reading.attempt(owner, () => {
        input.claim(at, headSize + WORD, headSize + WORD);
        return input.length(lengthAt, 1, 1);
      });
      if (length === undefined) return;
      const entry = reading.add(owner, i, entryType, at);
      for (const { name, type } of head) {
        walkUnpadded(reading, reading.add(entry, name, type, at), type);
        at += type.size;
      }
      const data = reading.add(entry, 'data', bytes, at);
      reading.mark('length', data, at, at + WORD, sizeValue(input, at));
      walkContent(reading, data, at + WORD, at + WORD + length);
      at = entry.end = data.end;
      flagDelegatecall(reading, entry.children[0], entry.children[1]);
    }
  });
}
