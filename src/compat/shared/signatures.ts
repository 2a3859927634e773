import { readItem } from '../../schema/abi.js';

/** What solc never hashes: an alias such as `uint`, or a space, but for a library's ` storage`. */
const NOT_CANONICAL = /[(,](?:u?int|u?fixed|byte|tuple)[,()[]|\s(?!storage[,)])/;

/**
 * A signature as solc hashes it. One that looks right is not parsed, since a library's may name
 * types that only the library knows.
 */
export function canonicalSignature(signature: string): string {
  return NOT_CANONICAL.test(signature) ? readItem(signature).signature : signature;
}
