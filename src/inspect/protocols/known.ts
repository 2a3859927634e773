// The protocols that solwire knows, and how to find the rule for a signature among them.
import { readItem } from '../../schema/abi.js';
import type { AbiType } from '../../schema/model.js';
import { readTypes } from '../../schema/types.js';
import { administration } from './administration.js';
import { entryPoint } from './entry-point.js';
import { governance } from './governance.js';
import { multicalls } from './multicall.js';
import { permit2Calls } from './permit2.js';
import type { Delegate, Envelope, Protocol, Risk, Rule } from './protocol.js';
import { safeCalls } from './safe.js';
import { smartAccounts } from './smart-account.js';
import { tokens } from './tokens.js';
import { uniswapV2 } from './uniswap-v2.js';
import { uniswapV3 } from './uniswap-v3.js';
import { uniswapV4 } from './uniswap-v4.js';
import { universalRouter } from './universal-router.js';
import { wrappedSignatures } from './wrapped-signature.js';

export const PROTOCOLS: readonly Protocol[] = [
  tokens,
  permit2Calls,
  administration,
  multicalls,
  safeCalls,
  smartAccounts,
  entryPoint,
  wrappedSignatures,
  governance,
  uniswapV2,
  uniswapV3,
  uniswapV4,
  universalRouter,
];

/** A rule, with the declaration whose names it uses. */
export interface Meaning {
  readonly rule: Rule;
  readonly inputs: AbiType;
}

let keyed: Map<string, Map<Protocol, Map<string, Rule>>> | undefined;
/** By name, and then by signature. Only the declarations of names that turn up are ever parsed. */
const meanings = /* @__PURE__ */ new Map<string, Map<string, Meaning>>();

/** What a function or error with this signature means, if a protocol knows. */
export function meaningOf(signature: string): Meaning | undefined {
  const known = meaningsOf(nameIn(signature))?.get(signature);
  if (known) return known;
  const family = PROTOCOLS.flatMap(({ families = [] }) => families).find(({ pattern }) =>
    pattern.test(signature),
  );
  return family && { rule: family.rule, inputs: readTypes(family.types) };
}

export function envelopes(): Envelope[] {
  return PROTOCOLS.flatMap((protocol) => protocol.envelopes ?? []);
}

/** The contract at an address, if it is one that is made to be delegatecalled. */
export function delegateAt(address: string | undefined): Delegate | undefined {
  const wanted = address?.toLowerCase() ?? '';
  const delegates = PROTOCOLS.flatMap((protocol) => protocol.delegates ?? []);
  return delegates.find(({ addresses }) => addresses.includes(wanted));
}

/** What to tell a signer of a delegatecall to an address. */
export function delegatecallRisk(
  to: string | undefined,
  delegate = delegateAt(to),
): Omit<Risk, 'at'> {
  const message = `the code at ${to || 'the address that is called'} runs with full control of the account`;
  return delegate
    ? { code: 'DELEGATECALL', severity: 'note', message: `${message}; it is ${delegate.name}` }
    : { code: 'DELEGATECALL', severity: 'danger', message };
}

function meaningsOf(name: string): Map<string, Meaning> | undefined {
  keyed ??= indexKeys();
  const protocols = keyed.get(name);
  if (!protocols || meanings.has(name)) return meanings.get(name);
  const found = new Map<string, Meaning>();
  for (const [{ abis = [] }, rules] of protocols) {
    for (const declaration of abis.flat().filter((text) => text.includes(` ${name}(`))) {
      const { signature, inputs } = readItem(declaration);
      const rule = rules.get(signature) ?? rules.get(name);
      if (rule && !found.has(signature)) found.set(signature, { rule, inputs });
    }
  }
  meanings.set(name, found);
  return found;
}

function indexKeys(): NonNullable<typeof keyed> {
  const index: NonNullable<typeof keyed> = new Map();
  for (const protocol of PROTOCOLS) {
    for (const [keys, rule] of Object.entries(protocol.rules ?? {})) {
      for (const key of keys.split(' ')) {
        const byProtocol = index.get(nameIn(key)) ?? new Map();
        const rules = byProtocol.get(protocol) ?? new Map();
        index.set(nameIn(key), byProtocol.set(protocol, rules.set(key, rule)));
      }
    }
  }
  return index;
}

function nameIn(signature: string): string {
  return signature.split('(', 1)[0] as string;
}
