// The `.openzeppelin/NETWORK.json` in which OpenZeppelin's plugins record each implementation.
import { SolwireError } from '../../errors.js';
import { groupBy } from '../../group-by.js';
import { isRecord } from '../../is-record.js';
import { show } from '../../text.js';
import { dig, type Json, records, textAt } from './json.js';
import { completeLayout } from './manifest-layout.js';
import { invalidLayout } from './model.js';
import { listNames } from './names.js';

export function isManifest(json: Json): boolean {
  return 'manifestVersion' in json && !('storage' in json);
}

/** An implementation, under the hash of its code. */
interface Recorded {
  readonly hash: string;
  readonly addresses: readonly string[];
  readonly names: readonly string[];
  readonly layout: unknown;
}

const SHORT_HASH = 8;

/** One implementation's layout, as solc would give it. `wanted` is its address, name or hash. */
export function recordedContract(manifest: Json, wanted: string | undefined): Json {
  if (!isRecord(manifest.impls)) {
    throw invalidLayout('this manifest is of the OpenZeppelin CLI; give the source instead');
  }
  const all = Object.entries(manifest.impls).map(([hash, entry]): Recorded => {
    const [layout, listed] = [
      dig(entry, 'layout'),
      [dig(entry, 'address'), dig(entry, 'allAddresses')],
    ];
    const addresses = listed.flat().filter((one) => typeof one === 'string');
    return { hash, addresses, names: namesOf(layout), layout };
  });
  if (all.length === 0) throw invalidLayout('the manifest records no implementation');
  const isWanted = (address: string): boolean => address.toLowerCase() === wanted?.toLowerCase();
  const matches = all.filter(
    ({ hash, addresses, names }) =>
      wanted === undefined ||
      names.includes(wanted) ||
      addresses.some(isWanted) ||
      (wanted.length >= SHORT_HASH && hash.startsWith(wanted)),
  );
  const [first] = matches;
  if (first === undefined) {
    const problem = records(manifest.proxies).some((proxy) => isWanted(textAt(proxy, 'address')))
      ? `${show(wanted)} is a proxy, and a manifest does not say which implementation it has now`
      : `no implementation is ${show(wanted)}`;
    throw new SolwireError('UNKNOWN_NAME', `${problem}; choose from ${choices(all, all)}`);
  }
  // The newest need not be the one in use, since an upgrade may be prepared and never made.
  if (matches.length > 1 && new Set(matches.map(({ layout }) => essenceOf(layout))).size > 1) {
    const problem = `name the implementation, as FILE:Name or the option contract: ${choices(matches, all)}`;
    throw new SolwireError('AMBIGUOUS', problem);
  }
  const contractName = first.names.find((name) => name === wanted);
  return { contractName, storageLayout: completeLayout(first.layout) };
}

/** No name is recorded. The last variable and the first namespace are of the most derived contracts. */
function namesOf(layout: unknown): string[] {
  const [namespace] = Object.values(dig(layout, 'namespaces') ?? {});
  const entries = [records(dig(layout, 'storage')).at(-1), records(namespace)[0]];
  return [...new Set(entries.map((entry) => textAt(entry, 'contract')))].filter(Boolean);
}

/** A layout's text without what differs between two builds: lines, and the numbers in IDs. */
function essenceOf(layout: unknown): string {
  const { storage, namespaces, types } = completeLayout(layout);
  const kept = ['label', 'type', 'slot', 'offset', 'members', 'underlying', 'numberOfBytes'];
  const parts = [storage, Object.keys(namespaces as Json), Object.values(types as Json)];
  return JSON.stringify(parts, kept).replace(/\)\d+/g, ')');
}

/** The newest come first. `forceImport` may record one address twice, and then only a hash tells. */
function choices(some: readonly Recorded[], all: readonly Recorded[]): string {
  const uses = groupBy(
    all.flatMap(({ addresses }) => [...new Set(addresses)]),
    (address) => address,
  );
  const describe = ({ hash, addresses, names: [name] }: Recorded): string => {
    const own = addresses.find((address) => uses.get(address)?.length === 1);
    return (own ?? hash.slice(0, SHORT_HASH)) + (name ? ` (${name.slice(0, 30)})` : '');
  };
  return listNames(some.map(describe).reverse());
}
