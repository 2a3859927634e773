import { isRecord } from '../../../is-record.js';
import { show } from '../../../text.js';

/** How Etherscan words a search that worked and found nothing. Its status is that of an error. */
const NOTHING_FOUND = /^No (?:records|transactions|logs) found/i;

/** The error that a reply from a node or from Etherscan reports, if any. */
export function errorIn(reply: Record<string, unknown>): string | undefined {
  const { error, status, message, result } = reply;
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
