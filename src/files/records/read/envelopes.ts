// What services and tools put around their records.
import { isRecord } from '../../../is-record.js';
import { isBroadcast, sentIn, withoutShuffledHashes } from './broadcasts.js';
import { type Fields, fieldsOfObject, type Kind } from './fields.js';

type Json = Record<string, unknown>;

/** Records, or more envelopes, and what the envelope around them says of each. */
export interface Contents {
  readonly members: readonly unknown[];
  readonly inherited: (member: unknown) => Fields | undefined;
  /** Whether some members have lost their hashes, which were those of others. */
  readonly isShuffled?: boolean;
}

/** The keys under which records of each kind are listed. */
const LISTS: Readonly<Record<Kind, readonly string[]>> = {
  logs: ['logs', 'receipts'],
  calls: ['transactions'],
  traces: ['traces', 'trace', 'transaction_traces'],
};

/** The kinds of record that an object lists. */
export function kindsListedIn(value: Json): Kind[] {
  return (Object.keys(LISTS) as Kind[]).filter((kind) => listIn(value, kind));
}

/** The records of a kind in a receipt, a block, a replay, a broadcast file or hypersync's data. */
export function listedIn(value: Json, fields: Fields, kind: Kind): Contents | undefined {
  const members = listIn(value, kind);
  if (!members) return undefined;
  if (Array.isArray(value.blocks)) return { members, inherited: fromBlocks(value.blocks) };
  if (Array.isArray(value.receipts) && fields.hash === undefined) {
    if (kind !== 'calls') return { members, inherited: () => undefined };
    const receipts = value.receipts.filter(isRecord);
    const mended = withoutShuffledHashes(members, receipts);
    return { members: mended ?? members, inherited: fromReceipts(receipts), isShuffled: !!mended };
  }
  const isBlock = kind === 'calls' || Array.isArray(value.receipts);
  const inherited = isBlock ? ofBlock(value, fields) : ofTransaction(fields);
  return { members, inherited: () => inherited };
}

/** What a reply holds, whatever its kind: a node's, Etherscan's, Dune's, Blockscout's or hypersync's. */
export function resultIn(value: Json): unknown {
  const { result } = isRecord(value.params) ? value.params : value;
  if (result !== undefined) return result;
  return [value.rows, value.items, value.data].find((inner) => inner && typeof inner === 'object');
}

/** A record whose parts lie in objects of their own, as one object. */
export function flattened(value: Json): Json {
  if (!isRecord(value.action)) return isBroadcast(value) ? sentIn(value) : value;
  const { action, result, ...rest } = value;
  return { ...rest, ...action, ...(isRecord(result) && result) };
}

export function ofTransaction(fields: Fields): Fields {
  const { blockNumber, blockHash, transactionHash = fields.hash, transactionIndex } = fields;
  const { blockTimestamp = fields.blockTime ?? fields.timestamp } = fields;
  return { blockNumber, blockHash, transactionHash, transactionIndex, blockTimestamp };
}

function ofBlock(block: Json, fields = fieldsOfObject(block)): Fields {
  // Other lists of transactions have a timestamp too, which is when they were saved.
  const blockTimestamp = block.number === undefined ? undefined : fields.timestamp;
  return { blockNumber: block.number, blockHash: fields.hash, blockTimestamp };
}

function listIn(value: Json, kind: Kind): unknown[] | undefined {
  return LISTS[kind].map((key) => value[key]).find(Array.isArray);
}

function fromBlocks(blocks: readonly unknown[]): Contents['inherited'] {
  const byNumber = new Map(blocks.filter(isRecord).map((block) => [block.number, ofBlock(block)]));
  byNumber.delete(undefined);
  return (member) =>
    isRecord(member) ? byNumber.get(fieldsOfObject(member).blockNumber) : undefined;
}

function fromReceipts(receipts: readonly Json[]): Contents['inherited'] {
  const byHash = new Map<unknown, Fields>();
  for (const fields of receipts.map(fieldsOfObject)) {
    const inherited = { ...ofTransaction(fields), receiptStatus: fields.status };
    if (inherited.transactionHash) byHash.set(inherited.transactionHash, inherited);
  }
  return (member) => (isRecord(member) ? byHash.get(member.hash) : undefined);
}
