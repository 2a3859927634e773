import { builtInItems } from '../abis/built-in.js';
import { type Hex, sizeOf } from '../bytes/hex.js';
import type { Settings } from '../codec/options.js';
import { Catalog } from '../contract/catalog.js';
import { contractOf } from '../contract/contract.js';
import { isSignature } from '../contract/from-text.js';
import { decodeCallOrRevert } from '../contract/identify.js';
import { decodeLog, refuseLog } from '../contract/logs.js';
import { adding } from '../contract/overloads.js';
import type { Log } from '../contract/read-log.js';
import { compilerErrors, hasSelectorSize, refuseRevert } from '../contract/reverts.js';
import { describeRivals, rivalEvents } from '../contract/rivals.js';
import { SolwireError } from '../errors.js';
import { readAbi } from '../schema/abi.js';
import type { Item } from '../schema/item.js';
import { WORD } from '../schema/model.js';
import { selectorOf } from '../schema/selector.js';
import { shorten } from '../text.js';
import { type Build, isCreation, needsConstructor, readCreation } from './creation.js';
import type { Part } from './pasted.js';
import { callIn } from './raw-transaction.js';

/** What the user knows and says about some data. */
export interface Reader {
  readonly items: readonly Item[];
  readonly builds: readonly Build[];
  readonly settings: Settings;
  readonly builtIn: boolean;
  readonly result?: string | undefined;
  readonly error?: boolean | undefined;
  readonly event?: string | undefined;
}

interface Reading {
  kind: 'call' | 'revert' | 'log' | 'result' | 'deployment';
  name?: string;
  signature?: string;
  args?: unknown;
  values?: unknown;
  reason?: string;
  warnings?: string[];
}

export type Report = Reading & { builtIn: boolean };

/** Decodes a part with the user's ABI, or failing that with the built-in signatures. */
export function decodePart(part: Part, reader: Reader): Report {
  if (part.role === 'transaction') return decodePart(callIn(part.data as Hex), reader);
  const { result = '' } = reader;
  // A signature with its outputs needs no ABI beside it.
  const described = isSignature(result)
    ? readAbi(result).filter(({ outputs }) => outputs.parts > 1)
    : [];
  const items = [...reader.items, ...described, ...(part.items ?? [])];
  const read = (known: readonly Item[], builtIn: boolean): Report => {
    const { warnings, ...reading } = readPart(part, known, reader);
    return { ...reading, builtIn, ...(warnings && { warnings }) };
  };
  try {
    return read(items, false);
  } catch (error) {
    if (!reader.builtIn || !isUnknown(error)) throw error;
    return read([...items, ...builtInItems()], true);
  }
}

function readPart(part: Part, items: readonly Item[], reader: Reader): Reading {
  const { data, role } = part;
  const { settings, result } = reader;
  if (typeof data !== 'string') return readLog(data, items, reader);
  if (result !== undefined) {
    refuseReverted(part, items, settings, reader.builtIn);
    const values = contractOf(items, settings).decodeResult(result, data);
    return {
      kind: 'result',
      values,
      ...(hasSelectorSize(data) && { warnings: [selectorWarning(data)] }),
    };
  }
  if (reader.error || role === 'revert') {
    return { kind: 'revert', ...contractOf(items, settings).decodeError(data) };
  }
  if (isCreation(part, items, reader.builds)) return readDeployment(data, items, reader);
  try {
    return decodeCallOrRevert(items, data, settings);
  } catch (error) {
    const isWords = data.length > 2 && sizeOf(data) % WORD === 0;
    throw isWords
      ? adding(error, 'the data is whole words, so for bare values give --types or --result')
      : error;
  }
}

/** Refuses a part that was given as a result, if its wrapping or its selector shows a revert. */
export function refuseReverted(
  { data, role }: Part,
  items: readonly Item[],
  settings: Settings,
  builtIn: boolean,
): void {
  if (typeof data !== 'string') return;
  if (hasSelectorSize(data)) {
    const known = [...compilerErrors(), ...items, ...(builtIn ? builtInItems() : [])];
    refuseRevert(new Catalog('error', known, settings), data);
  }
  if (role === 'revert') {
    throw new SolwireError(
      'REVERTED',
      `the call reverted with ${shorten(data)}, so it has no result`,
    );
  }
}

/** The warning for values that are read from data of 4 + 32n bytes. */
export function selectorWarning(data: Hex): string {
  const selector = data.slice(0, 10);
  const known = [...compilerErrors(), ...builtInItems()].find(
    (item) => item.kind !== 'event' && selectorOf(item) === selector,
  );
  const name = known ? `, that of ${known.signature}` : '';
  return `the data looks like a call or a revert, not bare values: it is whole words behind a selector, ${selector}${name}`;
}

function readLog(log: Log, items: readonly Item[], { settings, event }: Reader): Reading {
  const events = new Catalog('event', items, settings);
  const decoded = decodeLog(events, log, event) ?? refuseLog(events, log, event);
  const rivals = rivalEvents(events, log, event);
  return {
    kind: 'log',
    ...decoded,
    ...(rivals.length > 0 && { warnings: [describeRivals(rivals)] }),
  };
}

function readDeployment(data: Hex, items: readonly Item[], { builds, settings }: Reader): Reading {
  const { item, args, doubt } = readCreation(data, items, builds, settings);
  if (!item) throw needsConstructor();
  const { name, signature } = item;
  return { kind: 'deployment', name, signature, args, ...(doubt && { warnings: [doubt] }) };
}

function isUnknown(error: unknown): boolean {
  return error instanceof SolwireError && /^(?:UNKNOWN_|WRONG_TOPIC_COUNT)/.test(error.code);
}
