import { SolwireError } from '../errors.js';
import { isRecord } from '../is-record.js';
import { show } from '../text.js';

/** The requests whose first parameter is a transaction, raw or as an object. */
const SENDS = /^(?:eth|klay|kaia)_(?:call|estimateGas|(?:send|sendRaw|sign)Transaction)$/;

/** What a JSON-RPC request or reply, or an explorer's, carries. Undefined if the object is none. */
export function contentOf(envelope: Record<string, unknown>): unknown {
  const { method, params, result, status, message, data } = envelope;
  if (typeof method === 'string' && Array.isArray(params)) {
    if (SENDS.test(method)) return params[0];
    throw refusal(`a request for ${show(method)} holds nothing to decode; give the node's reply`);
  }
  if (isRecord(params) && 'subscription' in params) return params.result;
  // Blockscout's pages.
  if ('next_page_params' in envelope) return envelope.items;
  // A page of Safe's service.
  if (Array.isArray(envelope.results)) return envelope.results;
  if (status === '0' && typeof result === 'string') {
    throw refusal(`Etherscan answered with an error, ${show(message)}: ${show(result)}`);
  }
  if (result === null) {
    throw refusal("the reply's result is null: the node has no such thing, or it is still pending");
  }
  if ('parentHash' in envelope) throw refusal('this is a whole block, which solwire calls decodes');
  // The second is what `solwire encode --json` prints.
  return result ?? (Object.keys(envelope).length === 1 ? data : undefined);
}

function refusal(problem: string): SolwireError {
  return new SolwireError('INVALID_VALUE', problem);
}
