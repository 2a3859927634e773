import type { Hex } from '../bytes/hex.js';
import { revertDataInText, revertDataOf } from '../contract/caught.js';
import { hexField } from './fields.js';
import type { Recogniser, Thing } from './pasted.js';

const ERROR_KEYS = ['error', 'cause', 'originalError', 'code', 'shortMessage'];

/** Revert data in an error, or in its message. */
export const revert: Recogniser<Thing<'revert'>> = {
  text(text) {
    const data = revertDataInText(text);
    return data && revertOf(data);
  },
  object(fields) {
    // A frame of a trace has an `error` too, and Etherscan's replies have a `message`.
    if ('input' in fields || (fields.result ?? undefined) !== undefined) return undefined;
    const isError =
      ERROR_KEYS.some((key) => fields[key]) ||
      typeof fields.message === 'string' ||
      (typeof fields.data === 'object' && fields.data !== null && !ArrayBuffer.isView(fields.data));
    return isError ? revertOf(revertDataOf(fields)) : undefined;
  },
};

function revertOf(data: Hex): Thing<'revert'> {
  return { kind: 'revert', parts: [{ data: hexField('data', data), role: 'revert' }] };
}
