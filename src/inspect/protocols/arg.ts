import type { AbiType } from '../../schema/model.js';

/** A value as explain/ has read it. */
export interface ReadValue {
  readonly name: string;
  readonly value?: string | number | boolean;
  /** For `bytes`: what they were read as. */
  readonly signature?: string;
  readonly children: readonly ReadValue[];
}

/**
 * An argument, or the list of them, under the names of a protocol's own declaration. Data may be
 * cut short anywhere, so what is missing has no `node` and reads as empty or zero.
 */
export class Arg {
  readonly node: ReadValue | undefined;
  private readonly type: AbiType | undefined;

  constructor(node: ReadValue | undefined, type: AbiType | undefined) {
    this.node = node;
    this.type = type;
  }

  /** Whether the declaration has a member of this name. */
  has(name: string): boolean {
    return this.get(name).type !== undefined;
  }

  /** The member at a path such as `permit.spender`, or this value for an empty path. */
  get(path: string): Arg {
    return path.split('.').reduce<Arg>((arg, name) => (name ? arg.member(name) : arg), this);
  }

  /** The elements of an array. Any other value is a list of one, so batches share a rule with singles. */
  list(path = ''): Arg[] {
    const arg = this.get(path);
    const { node, type } = arg;
    if (type?.kind !== 'array') return node ? [arg] : [];
    return node?.children.map((child) => new Arg(child, type.element)) ?? [];
  }

  /** The values that some `bytes` were read as. */
  opened(path = ''): Arg[] {
    return this.get(path).node?.children.map((child) => new Arg(child, undefined)) ?? [];
  }

  int(path = ''): bigint {
    return BigInt(this.get(path).node?.value ?? 0);
  }

  flag(path = ''): boolean {
    return this.get(path).node?.value === true;
  }

  /** An address, hex or a string. */
  text(path = ''): string {
    return String(this.get(path).node?.value ?? '');
  }

  /** Whether a number or an address is zero. */
  isZero(path = ''): boolean {
    return this.int(path) === 0n;
  }

  /** The length of some `bytes`. */
  size(path = ''): number {
    return Math.max(this.text(path).length / 2 - 1, 0);
  }

  private member(name: string): Arg {
    const fields = this.type?.kind === 'tuple' ? this.type.fields : [];
    const index = fields.findIndex((field) => field.name === name);
    return new Arg(this.node?.children[index], fields[index]?.type);
  }
}

/** Stands for an argument that is not there. */
export const MISSING = /* @__PURE__ */ new Arg(undefined, undefined);
