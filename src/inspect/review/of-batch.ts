// Calls that are signed as one: `wallet_sendCalls`, and a batch of Safe's Transaction Builder.
import type { Address } from '../../address/address.js';
import { concat } from '../../bytes/convert.js';
import { sizeOf } from '../../bytes/hex.js';
import { encodePacked } from '../../codec/packed.js';
import { encodeCall } from '../../contract/encode-call.js';
import { atPath } from '../../errors.js';
import type { BatchEntry, PastedBatch } from '../../intake/batch.js';
import { isRecord } from '../../is-record.js';
import { shorten } from '../../text.js';
import { Fields } from '../../transaction/fields.js';
import {
  type InnerCall,
  readInnerCall,
  readSafeCall,
  type SafeCall,
} from '../../transaction/safe.js';
import { joinPath } from '../explain/draft.js';
import { type Findings, isBuiltIn, saying } from './findings.js';
import { withPlainValues } from './of-json-transaction.js';
import { hashSafeCall, placeOf, type SafePlace } from './of-safe.js';
import { addCreation } from './of-transaction.js';

/** The MultiSendCallOnly that Safe deploys with each version. Older Safes use the first. */
const MULTI_SENDS: Readonly<Record<string, Address>> = {
  '1.3': '0x40a2accbd92bca938b02010e17a5b8929b49130d',
  '1.4': '0x9641d764fc13c8b624c04430c7356c1c7c8102e2',
  '1.5': '0xa83c336b20401af773b6219ba5027174338d1836',
};

export function reviewWalletBatch(
  findings: Findings,
  { fields: given, entries }: PastedBatch,
): void {
  const fields = new Fields(given, 'a batch');
  fields.skip(['version', 'id', 'calls']);
  // Before version 2, each call could name the chain.
  const named = entries.map(({ path, fields }) =>
    atPath(path, () => new Fields(fields, 'a call').integer('chainId')),
  );
  findings.onChain(fields.integer('chainId') ?? named.find((id) => id !== undefined));
  const from = fields.address('from');
  findings.detail('From', from);
  const isAtomic = fields.get('atomicRequired', (value) => value === true);
  findings.detail(
    'Atomic',
    isAtomic ? 'yes: all calls run, or none' : 'not required: some calls may run without the rest',
  );
  reportCapabilities(findings, fields, '');
  for (const [i, { path, fields: entry, data }] of entries.entries()) {
    const call = new Fields(withPlainValues(entry), 'a call');
    call.skip(named[i] === findings.chainId ? ['data', 'chainId'] : ['data']);
    const [to, value] = atPath(path, () => [call.address('to'), call.integer('value')] as const);
    if (to) findings.addCall({ from, to, value, data }, joinPath(path, 'data'));
    else addCreation(findings, { value, data }, joinPath(path, 'data'));
    reportCapabilities(findings, call, path);
    findings.reportOthers(call, path);
  }
  findings.reportOthers(fields);
  sayIfEmpty(findings, 'calls');
  findings.aboutHashes =
    'The wallet chooses how to send the calls, so review what it then asks to sign.';
}

export function reviewSafeBatch(findings: Findings, { fields: given, entries }: PastedBatch): void {
  const fields = new Fields(withPlainValues(given), 'a batch');
  fields.skip(['version', 'createdAt', 'transactions', 'meta']);
  findings.onChain(fields.integer('chainId'));
  // The file says where it was made, but runs in whichever Safe it is loaded into.
  const made = isRecord(given.meta) ? given.meta.createdFromSafeAddress : undefined;
  const createdFromSafeAddress = typeof made === 'string' ? made.trim() : made;
  const meta = new Fields(withPlainValues({ createdFromSafeAddress }), 'meta');
  const origin = atPath('meta', () => meta.address('createdFromSafeAddress'));
  const { safe = origin } = findings.expected;
  if (origin && origin !== safe) {
    const message = `the batch was made for another Safe, ${origin}`;
    findings.warn('NOT_AS_EXPECTED', 'caution', 'meta.createdFromSafeAddress', message);
  }
  const place = placeOf(findings, safe, undefined);
  const calls = entries.map((entry) => addEntry(findings, entry, safe));
  findings.reportOthers(fields);
  sayIfEmpty(findings, 'transactions');
  hashBatch(findings, calls, place);
}

function addEntry(findings: Findings, entry: BatchEntry, safe: Address | undefined): InnerCall {
  const { path, data, built } = entry;
  const fields = new Fields({ ...withPlainValues(entry.fields), data }, 'a call');
  fields.skip(['contractMethod', 'contractInputsValues']);
  const call = atPath(path, () => readInnerCall(fields));
  const isAsDescribed = built?.data === data;
  // Whoever wrote the file chose the method's names, so a built-in signature goes before it.
  const items = isAsDescribed && !isBuiltIn(data) ? [built.item] : [];
  findings.addCall({ ...call, from: safe }, joinPath(path, 'data'), items);
  if (built && !isAsDescribed) {
    const message = `its data is what runs, and is not the ${shorten(built.item.signature)} with these values that it describes`;
    findings.warn('NOT_AS_DESCRIBED', 'danger', joinPath(path, 'contractMethod'), message);
  }
  findings.reportOthers(fields, path);
  return call;
}

/** Safe's app sends one call as it is, and several through MultiSendCallOnly. */
function hashBatch(findings: Findings, calls: readonly InnerCall[], place: SafePlace): void {
  const [first] = calls;
  if (!first) return;
  if (calls.length === 1) hashSafeCall(findings, withoutRefund(first), place);
  else if (calls.every(({ operation }) => operation === 0)) hashMultiSend(findings, calls, place);
  else {
    findings.aboutHashes = "Safe's app cannot send a delegatecall in a batch, so no hash is known.";
  }
}

function hashMultiSend(findings: Findings, calls: readonly InnerCall[], place: SafePlace): void {
  const { chainId, expected } = findings;
  const { safeVersion } = expected;
  if (safeVersion === undefined) {
    findings.has({ chainId, ...place, safeVersion });
    return;
  }
  const to = MULTI_SENDS[/\d\.\d/.exec(safeVersion)?.[0] as string] ?? MULTI_SENDS['1.3'];
  const packed = calls.map(({ to, value, data }) =>
    encodePacked('uint8, address, uint256, uint256, bytes', [0, to, value, sizeOf(data), data]),
  );
  const data = encodeCall('multiSend(bytes)', [concat(packed)]);
  hashSafeCall(findings, withoutRefund({ to, data, operation: 1 }), place);
  findings.aboutHashes = `The hashes hold if the app sends the calls through MultiSendCallOnly at ${to}, with no gas refund.`;
}

function withoutRefund(call: object): SafeCall {
  return readSafeCall(new Fields(call, 'a call'));
}

/** A capability has the wallet do something more, and each has a standard of its own. */
function reportCapabilities(findings: Findings, fields: Fields, path: string): void {
  const capabilities = atPath(path, () =>
    fields.get('capabilities', (value) => new Fields(value, 'an object')),
  );
  if (capabilities) findings.reportOthers(capabilities, joinPath(path, 'capabilities'));
}

function sayIfEmpty(findings: Findings, path: string): void {
  if (findings.steps.length === 0) findings.steps.push(saying('Makes no calls', path));
}
