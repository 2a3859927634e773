import { type Hex, hexOf } from '../bytes/hex.js';
import { valuesFromText } from '../codec/from-text.js';
import { runWriter } from '../codec/output.js';
import { packedListWriter } from '../codec/packed.js';
import { listWriter } from '../codec/writer.js';
import { packedWarning } from '../inspect/guess/packed-warning.js';
import { readTypes } from '../schema/types.js';
import { note } from './terminal.js';

/** Encodes values as they were typed on the command line, and warns if their packing is ambiguous. */
export function encodeArguments(types: string, texts: readonly string[], packed: boolean): Hex {
  const list = readTypes(types);
  const write = packed ? packedListWriter(list) : listWriter(list);
  const data = runWriter(write, valuesFromText(list, texts), hexOf);
  const warning = packed && packedWarning(list);
  if (warning) note(`warning: ${warning}`);
  return data;
}
