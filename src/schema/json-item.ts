import { atPath, unexpected } from '../errors.js';
import { createItem, type Item, type ItemKind, type Mutability } from './item.js';
import { type AbiParameter, readFields } from './json-types.js';
import type { Field } from './model.js';

/** An entry of a JSON ABI. */
export interface AbiItem {
  readonly type: ItemKind;
  readonly name?: string;
  readonly inputs?: readonly AbiParameter[];
  readonly outputs?: readonly AbiParameter[];
  readonly stateMutability?: Mutability;
  readonly anonymous?: boolean;
}

const NAMED: readonly unknown[] = ['function', 'event', 'error'];
const UNNAMED: readonly unknown[] = ['constructor', 'fallback', 'receive'];
const MUTABILITIES: readonly unknown[] = ['pure', 'view', 'nonpayable', 'payable'];

/** Reads an entry of a JSON ABI, as any version of solc or Vyper writes it. */
export function readJsonItem(entry: Record<string, unknown>, depthLimit: number): Item {
  const kind = (entry.type ?? 'function') as ItemKind;
  if (!NAMED.includes(kind) && !UNNAMED.includes(kind)) {
    throw unexpected(
      `"type" to be one of ${[...NAMED, ...UNNAMED].join(', ')}`,
      kind,
      'INVALID_ABI',
    );
  }
  const name = NAMED.includes(kind) ? entry.name : kind;
  if (typeof name !== 'string' || !/^[a-z_$][\w$]*$/i.test(name)) {
    throw unexpected('"name" to be an identifier', name, 'INVALID_ABI');
  }
  const anonymous = entry.anonymous ?? false;
  if (typeof anonymous !== 'boolean') {
    throw unexpected('"anonymous" to be true or false', anonymous, 'INVALID_ABI');
  }
  const fieldsOf = (key: string): Field[] =>
    atPath(`${name}.${key}`, () => readFields(entry[key] ?? [], depthLimit));
  return createItem({
    kind,
    name,
    inputs: fieldsOf('inputs'),
    outputs: kind === 'function' ? fieldsOf('outputs') : [],
    mutability: mutabilityOf(entry),
    anonymous: kind === 'event' && anonymous,
  });
}

function mutabilityOf({ stateMutability, constant, payable }: Record<string, unknown>): Mutability {
  // ethers writes "undefined" for a constructor. Before Solidity 0.4.16 there were only the two flags.
  const stated = stateMutability === 'undefined' ? undefined : stateMutability;
  const mutability = stated ?? (constant ? 'view' : payable ? 'payable' : 'nonpayable');
  if (MUTABILITIES.includes(mutability)) return mutability as Mutability;
  throw unexpected(`"stateMutability" to be ${MUTABILITIES.join(', ')}`, mutability, 'INVALID_ABI');
}
