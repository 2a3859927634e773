import { padLeft as padBytes } from '../../bytes/convert.js';
import { isBytes } from '../../bytes/hex.js';
import { isRecord } from '../../is-record.js';
import { setOwn } from '../shared/result.js';
import { bytesToHex, bytesToUint8Array } from './bytes.js';
import { invalid } from './errors.js';
import { numberToHex, toBigInt } from './numbers.js';
import { isMergeable, mergeDeep } from './objects.js';
import { padLeft } from './padding.js';
import { type AbiSchema, type JsonSchema, schemaAt, schemaOfAbi } from './schema.js';
import type { Bytes, Numbers } from './types.js';

interface NumberFormats {
  NUMBER_NUMBER: number;
  NUMBER_HEX: string;
  NUMBER_STR: string;
  NUMBER_BIGINT: bigint;
}

interface BytesFormats {
  BYTES_HEX: string;
  BYTES_UINT8ARRAY: Uint8Array;
}

/** The forms that integers and bytes come out in. web3's `FMT_NUMBER` and `FMT_BYTES` fit. */
export interface DataFormat {
  readonly number: keyof NumberFormats;
  readonly bytes: keyof BytesFormats;
}

/** The type of some data after `format`. */
export type Formatted<Data, Format extends DataFormat> =
  number extends Extract<Data, Numbers>
    ? Exclude<Data, Numbers> | NumberFormats[`${Format['number']}`]
    : Uint8Array extends Extract<Data, Bytes>
      ? Exclude<Data, Bytes> | BytesFormats[`${Format['bytes']}`]
      : { [Key in keyof Data]: Formatted<Data[Key], Format> };

const DEFAULT_FORMAT: DataFormat = { number: 'NUMBER_BIGINT', bytes: 'BYTES_HEX' };

/** Whether a value has the properties of a `DataFormat`. */
export function isDataFormat(dataFormat: unknown): dataFormat is DataFormat {
  return isRecord(dataFormat) && 'number' in dataFormat && 'bytes' in dataFormat;
}

/** One value of a Solidity type in a format. A value that does not fit the type stays as it is. */
export function convertScalarValue(value: unknown, ethType: string, format: DataFormat): unknown {
  const [, family, size] = /^(u?int|bytes|string)(\d*)/.exec(ethType) ?? [];
  if (family === undefined) return value;
  try {
    if (family === 'string') return String(value);
    if (family !== 'bytes') return formatInteger(toBigInt(value), format) ?? value;
    const bytes = size ? widened(value as Bytes, Number(size)) : (value as Bytes);
    if (format.bytes === 'BYTES_HEX') return bytesToHex(bytes);
    return format.bytes === 'BYTES_UINT8ARRAY' ? bytesToUint8Array(bytes) : value;
  } catch {
    return value;
  }
}

function formatInteger(integer: bigint, format: DataFormat): Numbers | undefined {
  if (format.number === 'NUMBER_NUMBER') return Number(integer);
  if (format.number === 'NUMBER_HEX') return numberToHex(integer);
  if (format.number === 'NUMBER_STR') return String(integer);
  return format.number === 'NUMBER_BIGINT' ? integer : undefined;
}

/** Nodes drop the leading zeros of some words, such as a signature's `r`. */
function widened(bytes: Bytes, size: number): Bytes {
  if (typeof bytes === 'string') return padLeft(bytes, 2 * size);
  if (isBytes(bytes)) return padBytes(bytes, size);
  throw invalid('0x hex or a Uint8Array', bytes);
}

/**
 * Formats data in place, by the part of a schema that `dataPath` leads to. `oneOfPath` picks
 * among the choices on the way. Properties that the schema lacks are deleted.
 */
export function convert(
  data: unknown,
  schema: JsonSchema,
  dataPath: string[],
  format: DataFormat,
  oneOfPath: [string, number][] = [],
): unknown {
  const isContainer = Array.isArray(data) || isMergeable(data);
  if (!isContainer) return convertScalarValue(data, schema?.format ?? '', format);
  const own = schemaAt(schema, dataPath, oneOfPath) ?? {};
  return Array.isArray(data) && own.items
    ? convertElements(data, own.items, format)
    : convertProperties(data as Record<string, unknown>, own, format);
}

/** A formatted copy of data, by a JSON schema or a list of ABI types. */
export function format<Data, Format extends DataFormat>(
  schema: AbiSchema | JsonSchema,
  data: Data,
  returnFormat: Format = DEFAULT_FORMAT as Format,
): Formatted<Data, Format> {
  const json = Array.isArray(schema) ? schemaOfAbi(schema) : (schema as JsonSchema);
  if (!json?.properties && !json?.items && !json?.format) {
    throw invalid('a schema with "properties", "items" or "format"', schema, 'FormatterError');
  }
  return convert(copyOf(data), json, [], returnFormat) as Formatted<Data, Format>;
}

/** Like `mergeDeep`, this leaves out null and undefined properties, but not those within arrays. */
function copyOf(data: unknown, inArray = false): unknown {
  if (Array.isArray(data)) return data.map((element) => copyOf(element, true));
  if (!isMergeable(data)) return data;
  const entries = Object.entries(inArray ? data : mergeDeep({}, data));
  return Object.fromEntries(entries.map(([key, value]) => [key, copyOf(value, inArray)]));
}

function convertProperties(
  data: Record<string, unknown>,
  parent: JsonSchema,
  format: DataFormat,
): unknown {
  for (const [key, value] of Object.entries(data)) {
    const schema = schemaAt(parent, [key]);
    const items = schema && Array.isArray(value) ? itemsFor(value, schema) : undefined;
    if (items) convertElements(value as unknown[], items, format);
    else if (!schema || Array.isArray(value)) delete data[key];
    else if (isMergeable(value)) convertProperties(value, schema, format);
    else setOwn(data, key, convertScalarValue(value, scalarTypeOf(schema), format));
  }
  return data;
}

function convertElements(
  data: unknown[],
  items: JsonSchema | JsonSchema[],
  format: DataFormat,
): unknown {
  data.forEach((value, i) => {
    const schema = Array.isArray(items) ? items[i] : items;
    if (!schema) throw invalid(`at most ${i} elements`, data, 'FormatterError');
    if (Array.isArray(value) && schema.items) convertElements(value, schema.items, format);
    else if (isMergeable(value) && (schema.properties || schema.type === 'object')) {
      convertProperties(value, schema, format);
    } else data[i] = convertScalarValue(value, scalarTypeOf(schema), format);
  });
  return data;
}

/** Among choices of array, the first element tells one of objects from one of scalars. */
function itemsFor(array: unknown[], { items, oneOf }: JsonSchema): JsonSchema['items'] {
  const fits = (choice: JsonSchema['items']): boolean =>
    choice !== undefined &&
    (array.length === 0 || isMergeable(array[0]) === ((choice as JsonSchema).type === 'object'));
  return items ?? oneOf?.map((choice) => choice.items).find(fits);
}

function scalarTypeOf({ format, oneOf }: JsonSchema): string {
  return format ?? oneOf?.find((choice) => choice.format)?.format ?? '';
}
