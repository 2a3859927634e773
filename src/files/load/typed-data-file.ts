import { parseWithBigInts } from '../../bytes/exact-json.js';
import type { Hex } from '../../bytes/hex.js';
import { orUndefined } from '../../contract/overloads.js';
import { isRecord } from '../../is-record.js';
import {
  hashTypedData,
  type TypedData,
  type TypedDataOptions,
  type TypedDataSteps,
  typedDataSteps,
} from '../../signature/typed-data.js';
import { inFile } from '../io/io-failure.js';
import { readTextFile } from '../io/text-file.js';

/** The steps to a hash, and whether wallets differ on it for want of an `EIP712Domain`. */
export interface HashedTypedData {
  readonly steps: TypedDataSteps;
  /** The hash by the other reading of the missing type, if that differs. */
  readonly otherHash: Hex | undefined;
}

/** Hashes a file of typed data, or of the `eth_signTypedData_v4` request that holds it. */
export async function hashTypedDataFile(
  path: string,
  missingDomainType: TypedDataOptions['missingDomainType'],
): Promise<HashedTypedData> {
  const text = await readTextFile(path);
  try {
    const typedData = inRequest(parseWithBigInts(text, 'INVALID_FILE')) as TypedData | string;
    const steps = typedDataSteps(typedData, { missingDomainType });
    const other = missingDomainType === 'empty' ? 'infer' : 'empty';
    const otherHash = orUndefined(() => hashTypedData(typedData, { missingDomainType: other }));
    return { steps, otherHash: otherHash === steps.hash ? undefined : otherHash };
  } catch (error) {
    throw inFile(path, error);
  }
}

/** The parameters of a request are the signer and then the data, often as JSON in a string. */
function inRequest(json: unknown): unknown {
  const params = isRecord(json) && !('types' in json) ? json.params : json;
  return Array.isArray(params) && params.length === 2 ? params[1] : json;
}
