import { type Hex, hexOf } from '../bytes/hex.js';
import { valuesFromText } from '../codec/from-text.js';
import { runWriter } from '../codec/output.js';
import { packedListWriter } from '../codec/packed.js';
import { listWriter } from '../codec/writer.js';
import { readTypes } from '../schema/types.js';

/** Encodes values as they were typed on the command line. */
export function encodeArguments(types: string, texts: readonly string[], packed: boolean): Hex {
  const list = readTypes(types);
  const write = packed ? packedListWriter(list) : listWriter(list);
  return runWriter(write, valuesFromText(list, texts), hexOf);
}
