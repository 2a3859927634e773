import { isRecord } from '../errors.js';
import { type TypedData, type TypedDataSteps, typedDataSteps } from '../signature/typed-data.js';
import { parseExactJson } from './exact-json.js';
import { inFile } from './io-failure.js';
import { readTextFile } from './text-file.js';

/** Hashes a file of typed data, or of the `eth_signTypedData_v4` request that holds it. */
export async function hashTypedDataFile(path: string): Promise<TypedDataSteps> {
  const text = await readTextFile(path);
  try {
    const found = inRequest(parseExactJson(text));
    return typedDataSteps((typeof found === 'string' ? parseExactJson(found) : found) as TypedData);
  } catch (error) {
    throw inFile(path, error);
  }
}

/** The parameters of a request are the signer and then the data, often as JSON in a string. */
function inRequest(json: unknown): unknown {
  const params = isRecord(json) && !('types' in json) ? json.params : json;
  return Array.isArray(params) && params.length === 2 ? params[1] : json;
}
