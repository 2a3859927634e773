import { parseWithBigInts } from '../../bytes/exact-json.js';
import { isRecord } from '../../is-record.js';
import { type TypedData, type TypedDataSteps, typedDataSteps } from '../../signature/typed-data.js';
import { inFile } from '../io/io-failure.js';
import { readTextFile } from '../io/text-file.js';

/** Hashes a file of typed data, or of the `eth_signTypedData_v4` request that holds it. */
export async function hashTypedDataFile(path: string): Promise<TypedDataSteps> {
  const text = await readTextFile(path);
  try {
    return typedDataSteps(inRequest(parseWithBigInts(text, 'INVALID_FILE')) as TypedData | string);
  } catch (error) {
    throw inFile(path, error);
  }
}

/** The parameters of a request are the signer and then the data, often as JSON in a string. */
function inRequest(json: unknown): unknown {
  const params = isRecord(json) && !('types' in json) ? json.params : json;
  return Array.isArray(params) && params.length === 2 ? params[1] : json;
}
