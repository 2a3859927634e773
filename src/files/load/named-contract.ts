import { jsonIn } from '../../bytes/json.js';
import { SolwireError } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import { choose, contractsIn, isNamed, nameOf } from '../../storage/layout/artifact.js';
import { dig, type Json, records } from '../../storage/layout/json.js';
import { show } from '../../text.js';
import { inFile } from '../io/io-failure.js';
import { readTextFile } from '../io/text-file.js';
import { readLayoutFile } from './layout-files.js';
import { splitName } from './split-name.js';

/** The one contract of `FILE.json:Name`, with its ABI. Undefined for any other argument. */
export async function namedContract(argument: string): Promise<Json | undefined> {
  const [path, wanted] = splitName(argument);
  if (wanted === undefined || !/\.json$/i.test(path) || /[({"]/.test(wanted)) return undefined;
  const json = jsonIn(await readTextFile(path, { lossy: true }));
  const contracts = dig(json, 'output', 'contracts') ?? dig(json, 'contracts');
  const hasAbi = (entry: unknown): entry is Json => dig(entry, 'abi') !== undefined;
  const refusal = (): unknown =>
    inFile(path, new SolwireError('UNKNOWN_NAME', `it has no ABI of ${show(wanted)}`));
  if (Array.isArray(json) && !dig(json[0], 'content')) throw refusal();
  try {
    const listed = isRecord(contracts) ? contractsIn(contracts, hasAbi) : [];
    if (listed.length > 0) return choose(listed, wanted, {})[1];
  } catch (error) {
    throw inFile(path, error);
  }
  if (hasAbi(json) && isNamed(nameOf(json) ?? '', wanted)) return json;
  const [entry] = records(dig(json, 'result'));
  if (entry?.ContractName === wanted) return { abi: entry.ABI };
  if (hasAbi(json) && dig(json, 'compilation', 'name') === wanted) return json;
  // Of any other contract, an explorer's reply and solc's input have only the source.
  const compiled = await readLayoutFile(argument);
  if (hasAbi(compiled)) return compiled;
  throw refusal();
}
