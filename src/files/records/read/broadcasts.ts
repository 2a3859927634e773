// Foundry's broadcast files, which list transactions and their receipts apart.
import { isRecord } from '../../../is-record.js';

type Json = Record<string, unknown>;

export function isBroadcast({ transaction, transactionType }: Json): boolean {
  return isRecord(transaction) && typeof transactionType === 'string';
}

/** One of a broadcast's transactions as a node would give it. */
export function sentIn({ transaction, contractAddress, ...others }: Json): Json {
  // A call has a `contractAddress` too, and some versions give a creation its own address as `to`.
  const creation = others.transactionType === 'CREATE' && { to: null };
  const address = others.transactionType !== 'CALL' && { contractAddress };
  return { ...others, ...address, ...(transaction as Json), ...creation };
}

/**
 * forge has saved hashes in the order in which the node answered. If a receipt shows that, this
 * gives the transactions with only the hashes that no other receipt could be meant for.
 */
export function withoutShuffledHashes(
  members: readonly unknown[],
  receipts: readonly Json[],
): unknown[] | undefined {
  const sent = members.map((member) =>
    isRecord(member) && isBroadcast(member) ? partiesOf(sentIn(member)) : undefined,
  );
  const byHash = new Map<unknown, string>();
  const counts = new Map<string | undefined, number>();
  for (const receipt of receipts.filter(({ from }) => from !== undefined)) {
    const parties = partiesOf(receipt);
    byHash.set(receipt.transactionHash, parties);
    counts.set(parties, (counts.get(parties) ?? 0) + 1);
  }
  const mined = sent.map((parties, i) => parties && byHash.get((members[i] as Json).hash));
  if (mined.every((parties, i) => !parties || parties === sent[i])) return undefined;
  return members.map((member, i) => {
    const isSure = mined[i] === sent[i] && counts.get(sent[i]) === 1;
    return isSure || !sent[i] ? member : { ...(member as Json), hash: null };
  });
}

/** What a transaction and its receipt must agree on. */
function partiesOf({ from, to, contractAddress }: Json): string {
  const parties = [from, to, to ? null : contractAddress];
  return parties.map((party) => (typeof party === 'string' ? party.toLowerCase() : '')).join();
}
