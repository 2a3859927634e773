import type { Hex } from '../bytes/hex.js';
import { valuesFromText } from '../codec/from-text.js';
import { SolwireError } from '../errors.js';
import { Scanner } from '../schema/scanner.js';
import type { CompiledItem } from './compiled-item.js';
import { encodeOverload } from './overloads.js';

/** Whether text is a signature, with any declarations before it, rather than a list of types. */
export function isSignature(text: string): boolean {
  const scanner = new Scanner(text);
  const first = scanner.atName() ? scanner.take() : '';
  if (/^(?:struct|enum|type|interface|contract|library|error|event)$/.test(first)) return true;
  const name = first === 'function' && scanner.atName() ? scanner.take() : first;
  return scanner.token === '(' && !/^(?:|tuple|function)$/.test(name);
}

/** Encodes a call, an error or a constructor's arguments from one text for each value. */
export function encodeFromText(overloads: readonly CompiledItem[], texts: readonly string[]): Hex {
  return encodeOverload(overloads, texts, (found) => {
    const { kind, inputs } = found.item;
    if (kind === 'event') {
      throw new SolwireError(
        'INVALID_ABI',
        'an event has no calldata; give a function or an error',
      );
    }
    return found.encodeInputs(
      kind === 'constructor' ? '0x' : found.selector,
      valuesFromText(inputs, texts),
    );
  });
}
