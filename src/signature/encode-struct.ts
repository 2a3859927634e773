// EIP-712's `encodeData`. Each member ends as one word: a value as it is, and all else as its hash.
// The output serves as a stack, where a member's encoding is written and then replaced by its hash.
import { type Output, runWriter } from '../codec/output.js';
import { valueWriter } from '../codec/write-value.js';
import { appendBytes, appendText } from '../codec/writer.js';
import { SolwireError, unexpected, within } from '../errors.js';
import { keccakBytes } from '../hash/keccak.js';
import { isRecord } from '../is-record.js';
import { checkDepth } from '../schema/limits.js';
import { isValueType, WORD } from '../schema/model.js';
import { plural, shorten } from '../text.js';
import type { Member, Structs } from './struct-types.js';

/** The type hash of a struct, and then one word for each member. */
export function encodeStruct(
  structs: Structs,
  name: string,
  value: unknown,
  depthLimit: number,
): Uint8Array {
  return runWriter(
    (output) => new StructWriter(structs, output, depthLimit).struct(name, value, 1),
    value,
    (bytes, from, end) => bytes.slice(from, end),
  );
}

class StructWriter {
  private readonly structs: Structs;
  private readonly output: Output;
  private readonly depthLimit: number;
  /** By member, rank and value. Values that share their parts could otherwise take exponential time. */
  private readonly hashes = new Map<Member, Map<number, Map<unknown, Uint8Array>>>();

  constructor(structs: Structs, output: Output, depthLimit: number) {
    this.structs = structs;
    this.output = output;
    this.depthLimit = depthLimit;
  }

  struct(name: string, value: unknown, depth: number): void {
    checkDepth(depth, this.depthLimit);
    if (!isRecord(value)) throw unexpected(`an object for ${shorten(name)}`, value);
    appendBytes(this.output, this.structs.typeHash(name));
    for (const member of this.structs.membersOf(name)) {
      try {
        this.word(member, member.lengths.length, value[member.name], depth);
      } catch (error) {
        throw within(member.name, error);
      }
    }
  }

  private array(member: Member, rank: number, value: unknown, depth: number): void {
    checkDepth(depth, this.depthLimit);
    const length = member.lengths[rank - 1];
    if (!Array.isArray(value))
      throw unexpected(`an array for ${shorten(typeAt(member, rank))}`, value);
    if (length !== undefined && value.length !== length) {
      const problem = `${plural(value.length, 'element')} for ${shorten(typeAt(member, rank))}`;
      throw new SolwireError('WRONG_LENGTH', problem);
    }
    let i = 0;
    try {
      for (; i < value.length; i++) this.word(member, rank - 1, value[i], depth);
    } catch (error) {
      throw within(i, error);
    }
  }

  /** Adds the word for a value that has the first `rank` of its member's dimensions. */
  private word(member: Member, rank: number, value: unknown, depth: number): void {
    const { base } = member;
    const { output } = this;
    if (rank === 0 && typeof base !== 'string' && isValueType(base)) {
      valueWriter(base)(output, value, output.reserve(WORD));
      return;
    }
    const known = innerMap(innerMap(this.hashes, member), rank);
    const hash = known.get(value) ?? this.hash(member, rank, value, depth);
    if (typeof value === 'object') known.set(value, hash);
    appendBytes(output, hash);
  }

  private hash(member: Member, rank: number, value: unknown, depth: number): Uint8Array {
    const { base } = member;
    const { output } = this;
    const from = output.end;
    if (rank > 0) this.array(member, rank, value, depth + 1);
    else if (typeof base === 'string') this.struct(base, value, depth + 1);
    else (base.kind === 'string' ? appendText : appendBytes)(output, value);
    const hash = keccakBytes(output.bytes, from, output.end);
    output.truncate(from);
    return hash;
  }
}

function innerMap<Outer, Key, Value>(
  maps: Map<Outer, Map<Key, Value>>,
  key: Outer,
): Map<Key, Value> {
  const inner = maps.get(key) ?? new Map<Key, Value>();
  maps.set(key, inner);
  return inner;
}

function typeAt({ type, lengths }: Member, rank: number): string {
  return rank === lengths.length ? type : type.split('[', rank + 1).join('[');
}
