import { type AbiType, baseOf, dimensionsOf } from '../../schema/model.js';
import { shorten } from '../../text.js';
import type { PlainValue, Role, ValueNode, Warning } from './explanation.js';

/** Every node and span repeats its path, so deep nesting and long names must not multiply. */
const LONGEST_LABEL = 400;

/** A node before the tree is numbered. */
export interface Draft extends Omit<ValueNode, 'parent' | 'children' | 'last' | 'spans'> {
  children: Draft[];
}

/** A node's use of some bytes. Marks may overlap, which spans may not. */
export interface Mark {
  readonly start: number;
  readonly end: number;
  readonly role: Role;
  readonly node: Draft;
  readonly value?: PlainValue | undefined;
  readonly target?: number | undefined;
}

export interface DraftWarning extends Omit<Warning, 'node' | 'path'> {
  readonly node: Draft;
}

export function rootDraft(size: number): Draft {
  return { name: '', path: '', type: 'tuple', start: 0, end: size, children: [] };
}

export function childDraft(
  parent: Draft,
  step: string | number,
  type: AbiType,
  at: number,
  internalType: string | undefined,
): Draft {
  const name = typeof step === 'number' ? `[${step}]` : shorten(step, LONGEST_LABEL);
  const node: Draft = {
    name,
    path: joinPath(parent.path, name),
    type: baseOf(type).kind === 'tuple' ? `tuple${dimensionsOf(type)}` : type.text,
    start: at,
    end: at,
    children: [],
  };
  if (internalType && internalType !== type.text) {
    node.internalType = shorten(internalType, LONGEST_LABEL);
  }
  return node;
}

/** Extends a path as errors do. */
export function joinPath(outer: string, inner: string): string {
  const joint = outer === '' || inner === '' || inner.startsWith('[') ? '' : '.';
  return shorten(outer + joint + inner, LONGEST_LABEL);
}

export function plain(value: unknown): PlainValue {
  return typeof value === 'bigint' ? String(value) : (value as PlainValue);
}
