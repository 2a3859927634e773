// The values that typed data signs. Only what the types declare counts: a request can carry any other
// field, to mislead whoever reads its JSON.
import { isAddress } from '../../address/address.js';
import { decode, encode } from '../../codec/codec.js';
import { atPath, SolwireError, unexpected } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import { checkDepth, DEFAULT_DEPTH } from '../../schema/limits.js';
import type { Member, Structs } from '../../signature/struct-types.js';
import { escapeInvisible, shorten, show } from '../../text.js';
import { joinPath } from '../explain/draft.js';
import type { Values } from '../protocols/typed-request.js';
import type { Findings } from './findings.js';

/** A value of an elementary type, or an empty array. */
export interface Leaf {
  readonly path: string;
  readonly type: string;
  readonly value: unknown;
  /** The struct that it is in. */
  readonly holder: Values;
}

const MOST_VALUES = 50_000;
const MOST_REMARKS = 20;

/** Gives integers as `bigint`s, and addresses and bytes in lower case. */
export class TypedValues {
  readonly leaves: Leaf[] = [];
  /** A member's name with a comma or a bracket could spell a known type out of other members. */
  hasPlainNames = true;
  private readonly structs: Structs;
  private readonly findings: Findings;
  private count = 0;
  private remarks = 0;

  constructor(structs: Structs, findings: Findings) {
    this.structs = structs;
    this.findings = findings;
  }

  struct(name: string, value: unknown, path: string, depth = 1): Values {
    checkDepth(depth, DEFAULT_DEPTH);
    if (!isRecord(value)) throw unexpected(`an object for ${shorten(name)}`, value);
    const read: Values = Object.create(null);
    for (const member of this.structs.membersOf(name)) {
      if (/[(),]/.test(member.name)) this.hasPlainNames = false;
      const place = { member, holder: read, path: joinPath(path, member.name), depth };
      read[member.name] = atPath(member.name, () =>
        this.value(value[member.name], member.lengths.length, place),
      );
    }
    this.reportUnsigned(value, read, path);
    return read;
  }

  /** Reports the fields of a value that are not among those signed. */
  reportUnsigned(value: Record<string, unknown>, signed: object, path: string): void {
    for (const [name, each] of Object.entries(value)) {
      if (Object.hasOwn(signed, name) || each === null || each === undefined) continue;
      const message = `the field ${show(name)} is not in the types, so it is not signed and means nothing; it is ${show(each)}`;
      this.remark('NOT_SIGNED', joinPath(path, name), message);
    }
  }

  private value(value: unknown, rank: number, place: Place): unknown {
    const { member, holder, path, depth } = place;
    if (++this.count > MOST_VALUES) {
      throw new SolwireError('LIMIT_EXCEEDED', `at most ${MOST_VALUES} values can be reviewed`);
    }
    if (rank > 0) {
      checkDepth(depth, DEFAULT_DEPTH);
      if (!Array.isArray(value)) throw unexpected(`an array for ${shorten(member.type)}`, value);
      if (value.length === 0)
        this.leaves.push({ path, type: member.type, value: undefined, holder });
      return Array.from(value, (each, i) => {
        const inner = { ...place, path: joinPath(path, `[${i}]`), depth: depth + 1 };
        return atPath(i, () => this.value(each, rank - 1, inner));
      });
    }
    const { base } = member;
    if (typeof base === 'string') return this.struct(base, value, path, depth + 1);
    const read = this.elementary(base.text, value, path);
    this.leaves.push({ path, type: base.text, value: read, holder });
    return read;
  }

  private elementary(type: string, given: unknown, path: string): unknown {
    const isText = typeof given === 'string';
    const text = type === 'string' && isText ? given.replace(/\r?\n|\t/g, '') : '';
    if (escapeInvisible(text) !== text) {
      this.remark(
        'INVISIBLE_TEXT',
        path,
        'the text has invisible or direction-changing characters',
      );
    }
    // Wallets sign an address whatever its letter case.
    const isMiscased =
      type === 'address' && isText && !isAddress(given) && isAddress(given.toLowerCase());
    if (isMiscased)
      this.remark(
        'BAD_CHECKSUM',
        path,
        `${given} has a wrong checksum, so it may have been mistyped`,
      );
    try {
      const [value] = decode([type], encode([type], [isMiscased ? given.toLowerCase() : given]));
      return typeof value === 'number' ? BigInt(value) : value;
    } catch (error) {
      if (!(error instanceof SolwireError)) throw error;
      // The codec's path is that of a list with one value.
      throw new SolwireError(error.code, error.problem);
    }
  }

  private remark(
    code: 'NOT_SIGNED' | 'INVISIBLE_TEXT' | 'BAD_CHECKSUM',
    path: string,
    message: string,
  ): void {
    if (++this.remarks > MOST_REMARKS) return;
    const more = this.remarks === MOST_REMARKS ? '; no more such faults are listed' : '';
    this.findings.warn(code, 'caution', path, message + more);
  }
}

interface Place {
  readonly member: Member;
  readonly holder: Values;
  readonly path: string;
  readonly depth: number;
}
