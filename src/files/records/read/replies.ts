import { isRecord } from '../../../is-record.js';
import { show } from '../../../text.js';

/** How Etherscan words a search that worked and found nothing. Its status is that of an error. */
const NOTHING_FOUND = /^No (?:records|transactions|logs) found/i;

/** Where Blockscout, Dune, Alchemy and others say how to ask for more. */
export const NEXT_PAGE_KEYS = [
  'next_page_params',
  'next_uri',
  'next_offset',
  'pageKey',
  'nextPageToken',
  'cursor',
];

/** Whether a reply has just as many results as Etherscan and some nodes give at most. */
export function isFullPage(size: number): boolean {
  return size === 1000 || size === 5000 || size === 10_000;
}

/** What in a reply shows that there is more than it holds, if anything. */
export function signOfMore(reply: Record<string, unknown>): string | undefined {
  const key = NEXT_PAGE_KEYS.find((each) => reply[each]);
  if (key) return `names a next page in "${key}"`;
  if (reply.state === 'QUERY_STATE_COMPLETED_PARTIAL') return 'says that Dune cut it short';
  // hypersync always names a next block, which is past the chain's end if nothing is left.
  const next = reply.nextBlock ?? reply.next_block;
  const height = reply.archiveHeight ?? reply.archive_height;
  const isLast = typeof next !== 'number' || (typeof height === 'number' && next > height);
  return isLast ? undefined : `stops before block ${next}`;
}

/** The error that a reply from a node, Etherscan or Dune reports, if any. */
export function errorIn(reply: Record<string, unknown>): string | undefined {
  const { error, status, message, result } = reply;
  if ('execution_id' in reply && /^QUERY_STATE_(?!COMPLETED)/.test(show(reply.state).slice(1))) {
    return `Dune's query has no result: its state is ${show(reply.state)}`;
  }
  if (error && ['jsonrpc', 'id'].some((key) => key in reply)) return nodeError(error);
  if (error && Object.keys(reply).length === 1) return nodeError(error);
  if ((status !== '0' && status !== 0) || typeof message !== 'string') return undefined;
  if (NOTHING_FOUND.test(message) && Array.isArray(result)) return undefined;
  const detail = typeof result === 'string' && result !== '' ? `: ${show(result)}` : '';
  return `Etherscan answered with an error, ${show(message)}${detail}`;
}

function nodeError(error: unknown): string {
  const { code, message } = isRecord(error) ? error : { code: undefined, message: error };
  const number = typeof code === 'number' ? `error ${code}` : 'an error';
  return `the node answered with ${number}: ${show(message)}`;
}
