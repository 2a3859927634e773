// Arguments that hold calls or routes in a format of their own.
import {
  type AbiValueType,
  byteStringType,
  type TupleType,
  valueType,
  WORD,
} from '../../schema/model.js';
import { readTypes } from '../../schema/types.js';
import type { Draft } from './draft.js';
import { bestReading, type ContentReader, Reading, type Region } from './reading.js';
import { flagOperation, warnOfDelegatecall } from './risks.js';
import { walkList } from './walk.js';
import { sizeValue, walkContent } from './walk-leaves.js';
import { walkUnpadded } from './walk-packed.js';

/** ERC-4337's `handleOps`, whose operations start with a sender, a nonce and `initCode`. */
const HANDLE_OPS = /^handleOps\(\(address,uint256,bytes,/;

/** A reader for each argument of a call that has such a format. */
export function packedReaders({ signature, fields }: Reading): [Draft, ContentReader][] {
  const [first, second, , fourth] = fields;
  if (fourth && signature.startsWith('V3_SWAP_EXACT_')) return [[fourth, readSwapPath]];
  const path = /^exact(?:In|Out)put\(\(bytes,/.test(signature) && first?.children[0];
  if (path) return [[path, readSwapPath]];
  if (first && signature === 'multiSend(bytes)') return [[first, readMultiSend]];
  if (second && signature === 'execute(bytes32,bytes)') {
    return [[second, (region) => readExecution(region, String(first?.value))]];
  }
  if (!first || !HANDLE_OPS.test(signature)) return [];
  const initCode = readTypes('address factory, bytes data');
  return first.children.flatMap(({ children: [, , code] }) =>
    code ? [[code, (region) => readPrefixed(region, initCode)]] : [],
  );
}

/** The list that Safe's `multiSend` takes: packed fields, with a length before each `data`. */
function readMultiSend(region: Region): Reading {
  const entryType = readTypes('uint8 operation, address to, uint256 value, bytes data');
  const headSize = prefixSize(entryType) + WORD;
  return new Reading(region, `packed ${entryType.text}[]`, 'built-in', (reading) => {
    const { input } = reading;
    // The contract stops when no more than a word is left.
    for (let at = region.start, i = 0; at + WORD < region.end; i++) {
      const entry = reading.add(region.owner, i, entryType, at);
      reading.attempt(entry, () => input.claim(at, headSize, headSize));
      if (at + headSize > region.end) return;
      const data = walkPrefix(reading, entry, entryType, at);
      flagOperation(reading, entry.children[0], entry.children[1]);
      const from = at + headSize;
      reading.mark('length', data, data.start, from, sizeValue(input, data.start));
      const length = reading.attempt(data, () => input.length(data.start, 1, 1));
      walkContent(reading, data, from, length === undefined ? region.end : from + length);
      at = entry.end = data.end;
    }
  });
}

/** A route through Uniswap v3: tokens, with the fee of a pool between each two. */
function readSwapPath(region: Region): Reading | undefined {
  const [token, fee] = [valueType('address', 'address', 20), valueType('uint24', 'integer', 3)];
  if ((region.end - region.start) % (token.size + fee.size) !== token.size) return undefined;
  return new Reading(region, 'packed (address,uint24,address…)', 'built-in', (reading) => {
    for (let at = region.start, i = 0; at < region.end; i++) {
      const [name, type] = i % 2 === 0 ? ['token', token] : ['fee', fee];
      walkUnpadded(reading, reading.add(region.owner, `${name}${i >> 1}`, type, at), type);
      at += type.size;
    }
  });
}

/** What an ERC-7579 or ERC-7821 account is to run. The first byte of the mode gives its form. */
function readExecution(region: Region, mode: string): Reading | undefined {
  if (mode.startsWith('0x00')) {
    return readPrefixed(region, readTypes('address target, uint256 value, bytes data'));
  }
  if (mode.startsWith('0x01')) {
    const calls = '(address target, uint256 value, bytes data)[] calls';
    return bestReading([calls, `${calls}, bytes opData`], (types) => {
      const list = readTypes(types);
      return new Reading(region, list.text, 'built-in', (trial) =>
        walkList(trial, list, region.start),
      );
    });
  }
  if (!mode.startsWith('0xff')) return undefined;
  const reading = readPrefixed(region, readTypes('address target, bytes data'));
  const target = reading?.fields[0];
  if (reading && target) warnOfDelegatecall(reading, target, target);
  return reading;
}

/** Packed values of fixed size, and then a `bytes` that takes the rest. */
function readPrefixed(region: Region, list: TupleType): Reading | undefined {
  const { owner, start, end } = region;
  if (start + prefixSize(list) > end) return undefined;
  return new Reading(region, `packed ${list.text}`, 'built-in', (reading) => {
    reading.attempt(owner, () => reading.input.claim(start, end - start, end - start));
    const data = walkPrefix(reading, owner, list, start);
    walkContent(reading, data, data.start, end);
  });
}

/** Reads all the fields but the last, `data`, and gives the node for that. */
function walkPrefix(reading: Reading, parent: Draft, list: TupleType, start: number): Draft {
  let at = start;
  for (const { name, type } of list.fields.slice(0, -1)) {
    const node = reading.add(parent, name, type, at);
    walkUnpadded(reading, node, type as AbiValueType);
    at = node.end;
  }
  return reading.add(parent, 'data', byteStringType('bytes'), at);
}

function prefixSize({ fields }: TupleType): number {
  return fields.slice(0, -1).reduce((sum, { type }) => sum + (type as AbiValueType).size, 0);
}
