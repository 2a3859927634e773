// The `types` of EIP-712. They may be recursive, which the ABI model cannot be, so structs refer to
// each other by name.
import { utf8Bytes } from '../bytes/utf8.js';
import { SolwireError, unexpected, within } from '../errors.js';
import { keccakBytes } from '../hash/keccak.js';
import { isRecord } from '../is-record.js';
import { elementaryType } from '../schema/elementary.js';
import type { AbiValueType, ByteStringType } from '../schema/model.js';
import { show } from '../text.js';

/** A member of an EIP-712 struct, as JSON writes it. */
export interface StructMember {
  readonly name: string;
  readonly type: string;
}

/** EIP-712 structs by name. */
export type StructTypes = { readonly [name: string]: readonly StructMember[] };

export interface Member extends StructMember {
  /** What lies under the dimensions: an elementary type, or the name of a struct. */
  readonly base: AbiValueType | ByteStringType | string;
  /** The length of each dimension, innermost first. Undefined for `[]`. */
  readonly lengths: readonly (number | undefined)[];
}

interface Struct {
  readonly members: readonly Member[];
  /** Such as `Person(string name,address wallet)`. */
  readonly text: string;
  typeHash?: Uint8Array;
}

/** Each type hash covers all the structs that it refers to, so the work grows as their square. */
const MOST_STRUCTS = 500;

/** Reads structs as they are needed. One that nothing uses is no part of any hash. */
export class Structs {
  private readonly types: Record<string, unknown>;
  private readonly read = new Map<string, Struct>();

  constructor(types: unknown) {
    if (!isRecord(types)) {
      throw within('types', unexpected('an object of structs', types, 'INVALID_TYPE'));
    }
    this.types = types;
  }

  has(name: string): boolean {
    return Object.hasOwn(this.types, name) && this.types[name] !== undefined;
  }

  /** Checks that a name is a struct's, and that it and all that it refers to are sound. */
  checked(name: unknown): string {
    if (typeof name !== 'string' || !this.has(name)) {
      throw unexpected('the primary type to name a struct in "types"', name, 'UNKNOWN_NAME');
    }
    this.reachedFrom(name);
    return name;
  }

  /** The structs that no other refers to. */
  outermost(): string[] {
    const names = Object.keys(this.types).filter((name) => this.has(name));
    const inner = new Set(
      names.flatMap((name) => this.membersOf(name).map(({ base }) => base !== name && base)),
    );
    return names.filter((name) => !inner.has(name));
  }

  membersOf(name: string): readonly Member[] {
    return this.struct(name).members;
  }

  /** The standard's `encodeType`: the struct, then those that it refers to, sorted by name. */
  encodeType(name: string): string {
    const others = this.reachedFrom(name).slice(1).sort();
    return [name, ...others].map((each) => this.struct(each).text).join('');
  }

  typeHash(name: string): Uint8Array {
    const struct = this.struct(name);
    struct.typeHash ??= keccakBytes(utf8Bytes(this.encodeType(name)));
    return struct.typeHash;
  }

  private reachedFrom(name: string): string[] {
    const reached = new Set([name]);
    for (const each of reached) {
      for (const { base } of this.membersOf(each)) if (typeof base === 'string') reached.add(base);
    }
    return [...reached];
  }

  private struct(name: string): Struct {
    const known = this.read.get(name);
    if (known) return known;
    if (this.read.size === MOST_STRUCTS) {
      throw new SolwireError('LIMIT_EXCEEDED', `typed data has at most ${MOST_STRUCTS} structs`);
    }
    try {
      const struct = this.readStruct(name, this.types[name]);
      this.read.set(name, struct);
      return struct;
    } catch (error) {
      throw within('types', within(name, error));
    }
  }

  private readStruct(name: string, list: unknown): Struct {
    if (!/^[^(),[\]]+$/.test(name) || isElementary(name)) {
      throw invalid(`${show(name)} cannot name a struct`);
    }
    if (!Array.isArray(list)) throw unexpected('an array of members', list, 'INVALID_TYPE');
    const byName = new Map<string, Member>();
    for (const entry of list) {
      try {
        const member = this.readMember(entry);
        if (byName.has(member.name)) throw invalid(`${show(member.name)} is declared twice`);
        byName.set(member.name, member);
      } catch (error) {
        throw within(byName.size, error);
      }
    }
    const members = [...byName.values()];
    const declarations = members.map((member) => `${member.type} ${member.name}`);
    return { members, text: `${name}(${declarations.join(',')})` };
  }

  private readMember(entry: unknown): Member {
    const { name, type } = isRecord(entry) ? entry : ({} as Record<string, unknown>);
    if (typeof name !== 'string' || name === '' || typeof type !== 'string') {
      throw unexpected('a member with a "name" and a "type"', entry, 'INVALID_TYPE');
    }
    const [base = '', ...dimensions] = type.split('[');
    const lengths = dimensions.map((dimension) => {
      if (dimension === ']') return undefined;
      if (/^(?:0|[1-9]\d{0,14})\]$/.test(dimension)) return Number.parseInt(dimension, 10);
      throw invalid(`${show(type)} has a malformed array dimension`);
    });
    return { name, type, lengths, base: this.has(base) ? base : atomicType(base) };
  }
}

function isElementary(name: string): boolean {
  return 'kind' in (elementaryType(name) ?? {});
}

function atomicType(name: string): AbiValueType | ByteStringType {
  const type = elementaryType(name);
  if (!type) throw invalid(`${show(name)} is no Solidity type, and no struct in "types"`);
  if ('problem' in type) throw invalid(`${show(name)}: ${type.problem}`);
  if (type.kind === 'decimal' || name === 'function') throw invalid(`EIP-712 has no ${name} type`);
  // Libraries disagree on whether the alias or the full name goes into the type hash.
  if (type.text !== name) throw invalid(`EIP-712 has no aliases; write ${type.text} for ${name}`);
  return type;
}

function invalid(problem: string): SolwireError {
  return new SolwireError('INVALID_TYPE', problem);
}
