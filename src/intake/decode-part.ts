import { builtInItems } from '../abis/built-in.js';
import type { Hex } from '../bytes/hex.js';
import type { Settings } from '../codec/options.js';
import { Catalog } from '../contract/catalog.js';
import { contractOf } from '../contract/contract.js';
import { isSignature } from '../contract/from-text.js';
import { decodeCallOrRevert } from '../contract/identify.js';
import { decodeLog, refuseLog } from '../contract/logs.js';
import type { Log } from '../contract/read-log.js';
import { describeRivals, rivalEvents } from '../contract/rivals.js';
import { SolwireError } from '../errors.js';
import { readAbi } from '../schema/abi.js';
import type { Item } from '../schema/item.js';
import { type Build, isCreation, needsConstructor, readCreation } from './creation.js';
import type { Part } from './pasted.js';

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
  if (result !== undefined && role !== 'revert') {
    return { kind: 'result', values: contractOf(items, settings).decodeResult(result, data) };
  }
  if (reader.error || role === 'revert') {
    return { kind: 'revert', ...contractOf(items, settings).decodeError(data) };
  }
  if (isCreation(part, reader.builds)) return readDeployment(data, items, reader);
  return decodeCallOrRevert(items, data, settings);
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
