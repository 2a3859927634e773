// What Etherscan and its like show as a transaction's input:
//
//   Function: transfer(address to, uint256 amount)
//   MethodID: 0xa9059cbb
//   [0]:  000000000000000000000000…

import { pastedHex } from '../bytes/pasted-hex.js';
import { orUndefined } from '../contract/overloads.js';
import { SolwireError } from '../errors.js';
import { readItem } from '../schema/abi.js';
import type { Item } from '../schema/item.js';
import { selectorOf } from '../schema/selector.js';
import { show } from '../text.js';
import type { Recogniser, Thing } from './pasted.js';

export const etherscanView: Recogniser<Thing<'bytes'>> = {
  text(text) {
    const method = /MethodID:\s*(0x[\da-f]{8})\b/i.exec(text);
    if (!method) return undefined;
    const selector = (method[1] as string).toLowerCase();
    const data = pastedHex(selector + wordsIn(text.slice(method.index + method[0].length)));
    const items = declaredIn(text.slice(0, method.index), selector);
    return { kind: 'bytes', parts: [{ data, items }] };
  },
};

/** Joins the numbered words. A line that was lost or cut would shift every value after it. */
function wordsIn(text: string): string {
  const [before = '', ...pieces] = text.split(/\[(\d{1,9})\]:/);
  if (before.trim()) throw misread(`expected [0]: after the MethodID, got ${show(before.trim())}`);
  let digits = '';
  for (let i = 0; 2 * i < pieces.length; i++) {
    const word = (pieces[2 * i + 1] as string).replace(/\s+/g, '');
    if (Number(pieces[2 * i]) !== i) throw misread(`word [${i}] is missing`);
    const isLast = 2 * i + 2 === pieces.length;
    if (!(isLast ? /^[\da-f]{1,64}$/i : /^[\da-f]{64}$/i).test(word)) {
      throw misread(`word [${i}] is not 64 hex digits: ${show(word)}`);
    }
    digits += word;
  }
  return digits;
}

/** The function that the view names, if that has the selector. It writes a struct as just `tuple`. */
function declaredIn(heading: string, selector: string): Item[] {
  const signature = /Function:(.*\))/s.exec(heading.slice(0, 10_000))?.[1];
  const item = signature === undefined ? undefined : orUndefined(() => readItem(signature));
  return item && selectorOf(item) === selector ? [item] : [];
}

function misread(problem: string): SolwireError {
  return new SolwireError('INVALID_HEX', problem);
}
