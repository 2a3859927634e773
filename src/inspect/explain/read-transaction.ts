// The bytes of a raw transaction. The walk takes whatever is there, and the parser alone judges it.
import { checksumOf } from '../../address/address.js';
import { hexToInteger } from '../../bytes/convert.js';
import { hexOf } from '../../bytes/hex.js';
import type { AbiType } from '../../schema/model.js';
import { readTypes } from '../../schema/types.js';
import { apparentEnvelope } from '../../transaction/envelope.js';
import { parseTransaction } from '../../transaction/parse.js';
import { apparentMembers, type RlpItem } from '../../transaction/rlp.js';
import { type LeafShape, type Shape, TYPE_NAMES } from '../../transaction/shapes.js';
import type { Transaction } from '../../transaction/transaction.js';
import { Arg } from '../protocols/arg.js';
import type { Draft } from './draft.js';
import { Reading, type Region } from './reading.js';

/** `region` is a whole input that starts as a transaction does. */
export function readTransaction(region: Region): Reading {
  const { owner, job } = region;
  const { type, list, shape } = apparentEnvelope(job.bytes);
  return new Reading(region, TYPE_NAMES[type], 'built-in', (reading) => {
    if (type > 0) {
      const node = reading.add(owner, 'type', typeOf('uint8'), 0);
      node.value = type;
      reading.mark('value', node, 0, 1, type);
    }
    walkList(reading, owner, list, shape);
    const parsed = reading.attempt(owner, () => parseTransaction(job.bytes));
    if (parsed) addSigners(reading, parsed);
  });
}

function walkList(
  reading: Reading,
  node: Draft,
  list: RlpItem,
  shape: Exclude<Shape, string>,
): void {
  const { bytes } = reading.region.job;
  markPrefix(reading, node, list);
  const fields = 'fields' in shape ? Object.entries(shape.fields) : [];
  let hasRecipient = false;
  let index = 0;
  for (const item of apparentMembers(bytes, list)) {
    const [step, inner] = 'each' in shape ? [index, shape.each] : (fields[index] ?? []);
    index++;
    if (step === undefined || item.isList === (typeof inner === 'string')) return;
    const child = reading.add(node, step, typeOf(inner as Shape), item.start);
    if (typeof inner === 'object') walkList(reading, child, item, inner);
    else markLeaf(reading, child, item, inner as LeafShape, step === 'data' && hasRecipient);
    hasRecipient ||= step === 'to' && item.end > item.from;
    node.end = Math.max(node.end, child.end);
  }
}

function markPrefix(reading: Reading, node: Draft, { start, from, end }: RlpItem): void {
  reading.mark('length', node, start, Math.min(from, reading.region.end), end - from);
}

function markLeaf(
  reading: Reading,
  node: Draft,
  item: RlpItem,
  shape: LeafShape,
  isCalldata: boolean,
): void {
  const { job, settings } = reading.region;
  const { bytes } = job;
  const [from, end] = [Math.min(item.from, bytes.length), Math.min(item.end, bytes.length)];
  const isWhole = end === item.end;
  const payload = bytes.subarray(from, end);
  const isInteger = shape.startsWith('uint') && payload.length <= 32;
  const isAddress = (shape === 'address' || shape === 'recipient') && payload.length === 20;
  const hex = isAddress && settings.checksum ? checksumOf(bytes, from) : hexOf(payload);
  if (isWhole) node.value = isInteger ? String(from === end ? 0 : hexToInteger(payload)) : hex;
  if (isWhole && from === end && shape !== 'bytes') {
    // The prefix of an empty string is all there is of a zero.
    reading.mark('value', node, item.start, end, node.value);
    if (shape === 'recipient') node.note = 'none, so it creates a contract';
    return;
  }
  markPrefix(reading, node, item);
  const mark = reading.mark(shape === 'bytes' ? 'content' : 'value', node, from, end, node.value);
  if (!isCalldata || end === from) return;
  reading.contents.set(node, mark);
  const call = { kind: 'call', to: undefined, data: new Arg(node, undefined) } as const;
  reading.meaning = { rule: { nests: () => [call] }, inputs: readTypes([]) };
}

/** Who signed is not among the bytes, so it is noted beside them. */
function addSigners({ fields }: Reading, { from, authorizationList = [] }: Transaction): void {
  const named = (nodes: readonly Draft[] | undefined, wanted: string): Draft | undefined =>
    nodes?.find(({ name }) => name === wanted);
  const own = named(fields, 'transaction')?.children ?? fields;
  if (from) (named(own, 's') as Draft).note = `signed by ${from}`;
  for (const [i, { signer }] of authorizationList.entries()) {
    const address = named(named(own, 'authorizationList')?.children[i]?.children, 'address');
    (address as Draft).note = signer ? `${signer} delegates to it` : 'the signature is invalid';
  }
}

function typeOf(shape: Shape): AbiType {
  return readTypes(textOf(shape)).fields[0]?.type as AbiType;
}

function textOf(shape: Shape): string {
  if (typeof shape === 'string') return shape === 'recipient' ? 'address' : shape;
  if ('each' in shape) return `${textOf(shape.each)}[]`;
  return `(${Object.values(shape.fields).map(textOf).join()})`;
}
