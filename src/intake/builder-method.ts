// An entry of Safe's Transaction Builder may give a method, and the text of each value, in place of
// calldata. Text that the Builder reads in a way of its own is refused: to it, 1e18 is 0x1e18.
import { parseExactJson } from '../bytes/exact-json.js';
import type { Hex } from '../bytes/hex.js';
import { DEFAULT_SETTINGS } from '../codec/options.js';
import { CompiledItem } from '../contract/compiled-item.js';
import { atPath, SolwireError, unexpected } from '../errors.js';
import { isRecord } from '../is-record.js';
import { readItem } from '../schema/abi.js';
import type { Item } from '../schema/item.js';
import { type AbiType, baseOf } from '../schema/model.js';
import { isBlank } from './fields.js';

export interface BuiltCall {
  readonly item: Item;
  readonly data: Hex;
}

const BOOLEANS = /* @__PURE__ */ new Map([
  ['true', true],
  ['1', true],
  ['false', false],
  ['0', false],
]);

/** Undefined if the entry has no method, or one that takes no calldata. */
export function builtCall(entry: Record<string, unknown>): BuiltCall | undefined {
  const { contractMethod: method, contractInputsValues: texts } = entry;
  if (isBlank(method)) return undefined;
  if (!isRecord(method)) throw unexpected('contractMethod to be an object', method);
  const { name, inputs = [] } = method;
  if (name === 'receive' || name === 'fallback') return undefined;
  const item = atPath('contractMethod', () =>
    readItem({ type: 'function', name, inputs } as never),
  );
  const compiled = new CompiledItem(item, DEFAULT_SETTINGS);
  return atPath('contractInputsValues', () => {
    const values = item.inputs.fields.map(({ name, type }, i) => {
      const key = name || String(i);
      const text = isRecord(texts) && Object.hasOwn(texts, key) ? texts[key] : undefined;
      return atPath(key, () => (typeof text === 'string' ? fromText(type, text) : text));
    });
    return { item, data: compiled.encodeInputs(compiled.selector, values) };
  });
}

function fromText(type: AbiType, text: string): unknown {
  if (type.kind === 'string') return text;
  const { kind } = baseOf(type);
  if (kind === 'tuple') return withBooleans(type, parseExactJson(text));
  if (kind === 'string') return parseExactJson(text);
  const scalar = (token: string): string | boolean => {
    const bare = token.replace(/["']/g, '').trim();
    return kind === 'bool' ? (BOOLEANS.get(bare.toLowerCase()) ?? bare) : bare;
  };
  if (type.kind !== 'array') return scalar(text);
  // In a list of such values, quotes are optional.
  return parseExactJson(
    text.replace(/[^[\],]+/g, (token) => (token.trim() ? JSON.stringify(scalar(token)) : '')),
  );
}

/** The Builder converts nothing inside a struct, and its encoder takes any text for true. */
function withBooleans(type: AbiType, value: unknown): unknown {
  if (type.kind === 'bool' && value === 'true') return true;
  if (type.kind === 'bool' && value === 'false') {
    const problem = 'in a struct, the Builder may encode "false" as true; write it without quotes';
    throw new SolwireError('INVALID_VALUE', problem);
  }
  if (!Array.isArray(value)) return value;
  return value.map((member, i) => {
    const inner =
      type.kind === 'array' ? type.element : type.kind === 'tuple' && type.fields[i]?.type;
    return inner ? atPath(i, () => withBooleans(inner, member)) : member;
  });
}
