import { unexpected } from '../errors.js';
import { optionsOf } from '../options.js';
import { type AbiSource, type OnSkip, readAbi } from './abi.js';
import type { ParsedItem } from './infer.js';
import type { Item } from './item.js';
import type { AbiItem } from './json-item.js';
import type { AbiParameter } from './json-types.js';
import { depthLimit, type Limits } from './limits.js';
import { type AbiType, baseOf, dimensionsOf, type Field } from './model.js';

/** Options of `parseAbi` and `formatAbi`. */
export interface AbiOptions {
  readonly limits?: Limits | undefined;
  /** With this, an item that cannot be read is left out, and named here with the reason. */
  readonly onSkip?: OnSkip | undefined;
}

/**
 * Any ABI as a standard JSON ABI, checked and without duplicates. A constant one keeps its types for `contract`.
 *
 * @example
 * parseAbi('error Late(uint when)'); // => [{ type: 'error', name: 'Late', inputs: [{ name: 'when', type: 'uint256' }] }]
 */
export function parseAbi<const Abi extends AbiSource>(
  abi: Abi,
  options?: AbiOptions,
): ParsedItem<Abi>[] {
  return readWith(abi, options).map(itemToJson) as ParsedItem<Abi>[];
}

/**
 * Any ABI as signatures, one for each item, which `parseAbi` and `contract` read back.
 *
 * @example
 * formatAbi('struct P { int x; } function go(P p)'); // => ['function go((int256 x) p)']
 */
export function formatAbi(abi: AbiSource, options?: AbiOptions): string[] {
  return readWith(abi, options).map(formatItem);
}

function readWith(abi: AbiSource, options: AbiOptions | undefined): Item[] {
  const { limits, onSkip } = optionsOf(options, 'limits', 'onSkip');
  if (onSkip !== undefined && typeof onSkip !== 'function') {
    throw unexpected('onSkip to be a function', onSkip, 'INVALID_OPTION');
  }
  return readAbi(abi, depthLimit(limits), onSkip);
}

/** An item as a signature, with its keyword and parameter names. */
export function formatItem(item: Item): string {
  const { kind, name, inputs, outputs, mutability } = item;
  return [
    isNamed(item) ? kind : '',
    `${name}(${formatFields(inputs.fields, kind === 'event')})`,
    item.anonymous ? 'anonymous' : '',
    mutability === 'nonpayable' || kind === 'event' || kind === 'error' ? '' : mutability,
    outputs.fields.length > 0 ? `returns (${formatFields(outputs.fields)})` : '',
  ]
    .filter((word) => word !== '')
    .join(' ');
}

/** Fields as a parameter list. */
export function formatFields(fields: readonly Field[], withIndexed = false): string {
  return fields
    .map(({ type, indexed, spelling, name }) => {
      const words = [formatType(type)];
      if (withIndexed && indexed) words.push('indexed');
      // Old contracts have parameters named `calldata`, which only reads as a name after a location.
      if (/^(?:calldata|memory|storage|indexed|payable)$/.test(name)) words.push('memory');
      if (spelling) words.push(`as "${spelling}"`);
      if (/^[a-z_$][\w$]*$/i.test(name)) words.push(name);
      // JSON allows any name. One that Solidity does not stays in sight, but cannot be read as code.
      else if (name !== '') words.push(`/* ${JSON.stringify(name).replaceAll('/', '\\/')} */`);
      return words.join(' ');
    })
    .join(', ');
}

function formatType(type: AbiType): string {
  const base = baseOf(type);
  return base.kind === 'tuple' ? `(${formatFields(base.fields)})${dimensionsOf(type)}` : type.text;
}

function isNamed({ kind }: Item): boolean {
  return kind === 'function' || kind === 'event' || kind === 'error';
}

/** An item as solc writes it. */
export function itemToJson(item: Item): AbiItem {
  const { kind: type, name, mutability: stateMutability, anonymous } = item;
  const inputs = item.inputs.fields.map((field) =>
    type === 'event'
      ? { ...fieldToJson(field), indexed: field.indexed === true }
      : fieldToJson(field),
  );
  switch (type) {
    case 'function':
      return { type, name, inputs, outputs: item.outputs.fields.map(fieldToJson), stateMutability };
    case 'event':
      return { type, name, inputs, anonymous };
    case 'error':
      return { type, name, inputs };
    case 'constructor':
      return { type, inputs, stateMutability };
    default:
      return { type, stateMutability };
  }
}

/** A field as a JSON parameter. */
function fieldToJson(field: Field): AbiParameter {
  const { name, type, spelling } = field;
  const base = baseOf(type);
  const internalType = field.internalType ?? internalTypeOfSpelling(field);
  // Beside the type `bytes4`, `enum bytes4` would be read back as a library's name for a `uint8`.
  const misleads =
    !spelling && (internalType === `enum ${type.text}` || internalType === `contract ${type.text}`);
  const described = internalType === undefined || misleads ? {} : { internalType };
  if (base.kind !== 'tuple') return { name, type: spelling ?? type.text, ...described };
  const components = base.fields.map(fieldToJson);
  return { name, type: `tuple${dimensionsOf(type)}`, ...described, components };
}

/** In JSON, it is `internalType` that tells a reader what a library's name stands for. */
function internalTypeOfSpelling({ type, spelling }: Field): string | undefined {
  if (spelling === undefined || spelling.endsWith(' storage')) return undefined;
  const { kind } = baseOf(type);
  return `${kind === 'tuple' ? 'struct' : kind === 'address' ? 'contract' : 'enum'} ${spelling}`;
}
