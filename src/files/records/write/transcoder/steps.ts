// Compiles types into steps for the transcoder. It writes values as json-text.ts and tables.ts do.
import { NUMBER_SIZE } from '../../../../codec/read-value.js';
import { typeInLog } from '../../../../contract/read-log.js';
import {
  type AbiType,
  type AbiValueType,
  isValueType,
  type TupleType,
} from '../../../../schema/model.js';
import { textJson } from '../json-text.js';
import { Field, Op, Style } from './protocol.js';

/** Sizes and places count hex digits. */
export interface Step {
  readonly op: Op;
  readonly place?: number;
  readonly size?: number;
  readonly length?: number;
  readonly body?: Pieces;
  readonly style?: Style;
}

/** Texts to write as they are, and steps. */
export type Pieces = readonly (string | Step)[];

const DEEPEST = 32;
const LARGEST = 1 << 20;
const SELECTOR_DIGITS = 8;

/** Whether the transcoder can take a list of parameters. Types of no size could expand without end. */
export function canTake({ fields, depth, bodySize }: TupleType): boolean {
  const isPlain = (type: AbiType): boolean => {
    if (type.kind === 'tuple') return type.fields.length > 0 && canTake(type);
    if (type.kind !== 'array') return type.kind !== 'decimal';
    const { length = 1, element } = type;
    return length > 0 && length * element.headSize <= LARGEST && isPlain(element);
  };
  return depth <= DEEPEST && bodySize <= LARGEST && fields.every(({ type }) => isPlain(type));
}

/** The parameters that a field encodes, as JSON or else as a cell each. */
export function parameters(field: Field, list: TupleType, style: Style): Step {
  const { members, size } = membersOf(list, 0, style);
  const body = style === Style.Cell ? joined(members) : container(list, members, style);
  return {
    op: Op.Open,
    place: field,
    size,
    length: field === Field.input ? SELECTOR_DIGITS : 0,
    body,
  };
}

export function joined(members: readonly Pieces[]): Pieces {
  return members.flatMap((member, i) => (i > 0 ? [',', ...member] : member));
}

function membersOf({ fields }: TupleType, start: number, style: Style) {
  let [size, topic] = [0, 0];
  const members = fields.map((field) => {
    if (field.indexed) return value(typeInLog(field), -++topic, style);
    size += 2 * field.type.headSize;
    return value(field.type, start + size - 2 * field.type.headSize, style);
  });
  return { members, size };
}

function container({ keys }: TupleType, members: readonly Pieces[], style: Style): Pieces {
  if (!keys) return ['[', ...joined(members), ']'];
  const named = keys.map((key, i) => [text(`${textJson(key)}:`, style), ...(members[i] as Pieces)]);
  return ['{', ...joined(named), '}'];
}

function value(type: AbiType, place: number, style: Style): Pieces {
  const quote = style === Style.Cell ? '' : text('"', style);
  if (isValueType(type)) return word(type, place, quote);
  if (type.kind === 'string') return [{ op: Op.String, place, style }];
  if (type.kind === 'bytes') return [`${quote}0x`, { op: Op.DynamicBytes, place }, quote];
  if (style === Style.Cell) return ['"', ...value(type, place, Style.JsonInCell), '"'];
  if (type.kind === 'array') {
    const { element, length, dynamic } = type;
    const op = length === undefined ? Op.Array : dynamic ? Op.FixedArray : Op.StaticArray;
    return [
      '[',
      {
        op,
        place,
        size: 2 * element.headSize,
        length: length ?? 0,
        body: value(element, 0, style),
      },
      ']',
    ];
  }
  const tuple = type as TupleType;
  const { members, size } = membersOf(tuple, tuple.dynamic ? 0 : place, style);
  const body = container(tuple, members, style);
  return tuple.dynamic ? [{ op: Op.DynamicTuple, place, size, body }] : body;
}

function word(type: AbiValueType, place: number, quote: string): Pieces {
  const step = (op: Op): Step => ({ op, place, size: 2 * type.size });
  if (type.kind === 'bool') return [step(Op.Bool)];
  if (type.kind !== 'integer') {
    return [`${quote}0x`, step(type.kind === 'address' ? Op.Address : Op.FixedBytes), quote];
  }
  const digits = step(type.signed ? Op.Signed : Op.Unsigned);
  return type.size > NUMBER_SIZE ? [quote, digits, quote] : [digits];
}

function text(json: string, style: Style): string {
  return style === Style.JsonInCell ? json.replaceAll('"', '""') : json;
}
