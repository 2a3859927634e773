// A plan for Uniswap's Universal Router: a byte for each command, and a list of their inputs.
import { SELECTOR_SIZE } from '../../contract/calls.js';
import { readItem } from '../../schema/abi.js';
import type { Item } from '../../schema/item.js';
import { valueType, WORD } from '../../schema/model.js';
import { plural } from '../../text.js';
import type { Draft } from './draft.js';
import { bestReading, type ContentReader, Reading, type Region } from './reading.js';
import { commandSets, FORWARDING_COMMANDS } from './router-commands.js';
import { walkList } from './walk.js';
import { walkUnpadded } from './walk-packed.js';

const ALLOW_REVERT = 0x80;
/** Routers either ignore this bit or take it as part of the code. */
const DISPUTED_BIT = 0x40;
const CODE_MASK = 0x3f;

let sets: ReturnType<typeof commandSets> | undefined;
const items = /* @__PURE__ */ new Map<string, Item>();

/** If a call is a plan: a reader for each of its inputs, and last for its commands. */
export function planReaders(plan: Reading, readCall: ContentReader): Map<Draft, ContentReader> {
  const readers = new Map<Draft, ContentReader>();
  const name = /^(execute|EXECUTE_SUB_PLAN|V4_SWAP)\(bytes,bytes\[\](?:,uint256)?\)$/.exec(
    plan.signature,
  )?.[1];
  const [commands, inputs] = plan.fields;
  const content = commands && plan.contents.get(commands);
  if (name === undefined || !content || !inputs) return readers;
  sets ??= commandSets();
  const { router, v4 } = sets;
  const codes = plan.input.bytes.subarray(content.start, content.end);
  const notes: string[] = [];
  const warn = (node: Draft, message: string): void =>
    plan.warn('NOT_DECODED', node, node.start, node.end, message);
  if (codes.length !== inputs.children.length) {
    const counts = `${plural(codes.length, 'command')} for ${plural(inputs.children.length, 'input')}`;
    warn(commands, `${counts}, which the router refuses`);
  }

  inputs.children.slice(0, codes.length).forEach((input, i) => {
    const byte = codes[i] as number;
    const isAction = name === 'V4_SWAP';
    const code = isAction ? byte : byte & CODE_MASK;
    const flag = !isAction && byte & ALLOW_REVERT ? ', may revert' : '';
    readers.set(input, (region) => {
      const forwarding = isAction ? undefined : FORWARDING_COMMANDS[code];
      if (forwarding && (region.end - region.start) % WORD === SELECTOR_SIZE) {
        notes[i] = forwarding + flag;
        return readCall(region);
      }
      const reading = readCommand(region, (isAction ? v4 : router)[code] ?? []);
      if (reading === undefined) warn(input, `command 0x${byte.toString(16)} is unknown`);
      else notes[i] = reading.signature.split('(', 1)[0] + flag;
      if (reading && byte & DISPUTED_BIT) {
        const message = `command 0x${byte.toString(16)} means this only to routers that ignore bit 0x40`;
        reading.warn(
          'AMBIGUOUS_SELECTOR',
          input,
          content.start + i,
          content.start + i + 1,
          message,
        );
      }
      return reading;
    });
  });
  return readers.set(commands, (region) => readCodes(region, notes));
}

function readCommand(region: Region, signatures: readonly string[]): Reading | undefined {
  return bestReading(signatures, (text) => {
    const item = items.get(text) ?? readItem(text);
    items.set(text, item);
    return new Reading(region, item.signature, 'built-in', (reading) =>
      walkList(reading, item.inputs, region.start),
    );
  });
}

function readCodes(region: Region, notes: readonly string[]): Reading {
  const type = valueType('bytes1', 'fixedBytes', 1);
  return new Reading(region, 'packed bytes1[]', 'built-in', (reading) => {
    for (let i = 0; region.start + i < region.end; i++) {
      const node = reading.add(region.owner, i, type, region.start + i);
      walkUnpadded(reading, node, type);
      if (notes[i]) node.note = notes[i];
    }
  });
}
