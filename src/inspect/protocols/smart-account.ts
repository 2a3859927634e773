// The ways to tell a smart account to make calls, with the modes of ERC-7579 and ERC-7821.
import { erc7579, smartAccount } from '../../abis/account-abstraction.js';
import { plural } from '../../text.js';
import type { Arg } from './arg.js';
import type { Encoded, Layout, Protocol } from './protocol.js';
import {
  callIn,
  callsInLists,
  control,
  MAY_FAIL,
  payloadIn,
  the,
  unevenLists,
  zeroMayBeSelf,
} from './shared/calls.js';

const CALLS = '(address target, uint256 value, bytes data)[] calls';
const STARTS_WITH_OFFSET = /^0x0{60}(?!0000)/;
const MODULE_TYPES = [
  'a validator, which can approve any operation',
  'an executor, which can make any call',
  'a fallback handler',
  'a hook, which can block every call',
];

const SINGLE: Layout = {
  form: 'packed',
  types: 'address target, uint256 value, bytes data',
  rule: { nests: (args) => [zeroMayBeSelf(callIn(args, 'target', 'data'))] },
};

const DELEGATED: Layout = {
  form: 'packed',
  types: 'address target, bytes data',
  rule: { nests: (args) => [callIn(args, 'target', 'data', { delegatedBy: args.get('target') })] },
};

/** `opData` authorises a batch, as a signature does. */
function batchLayouts(): Layout[] {
  const nests = (args: Arg) =>
    args.list('calls').map((call) => zeroMayBeSelf(callIn(call, 'target', 'data')));
  return [CALLS, `${CALLS}, bytes opData`].map((types) => ({
    form: 'abi',
    types,
    rule: { nests },
  }));
}

const BATCHES: Layout = {
  form: 'abi',
  types: 'bytes[] batches',
  rule: {
    nests: (args) =>
      args.list('batches').map((data) => ({ kind: 'encoded', data, layouts: batchLayouts() })),
  },
};

/** A mode has a byte for the kind of call, one for failures, four reserved, and four of a selector. */
function executionIn(args: Arg): Encoded {
  const mode = args.text('mode');
  const [kind, failures, selector] = [mode.slice(2, 4), mode.slice(4, 6), mode.slice(6, 22)];
  const isOfBatches = selector === '0000000078210002';
  const isKnown =
    /^0[01]$/.test(failures) &&
    (kind === '01' ? /^0{8}(?:0{8}|7821000[12])$/ : /^0{16}$/).test(selector);
  const byKind: Record<string, Layout[]> = {
    '00': [SINGLE],
    '01': isOfBatches ? [BATCHES] : batchLayouts(),
    ff: [DELEGATED],
  };
  const own = isKnown ? byKind[kind] : undefined;
  // What is under an unknown mode most likely has one of the known layouts, but not a known meaning.
  // A packed layout fits any bytes, so it is tried only where they do not start with an offset.
  const data = args.get('executionCalldata');
  const likely = STARTS_WITH_OFFSET.test(data.text())
    ? [...batchLayouts(), BATCHES]
    : [kind === 'ff' ? DELEGATED : SINGLE];
  return {
    kind: 'encoded',
    data,
    layouts: own ?? likely,
    doubt: own ? undefined : `mode ${mode.slice(0, 22)}… is unknown`,
    remark: failures === '01' ? MAY_FAIL : undefined,
  };
}

function moduleIn(args: Arg): string {
  const type = args.int('moduleTypeId');
  return `the module ${args.text('module')} as ${MODULE_TYPES[Number(type) - 1] ?? `one of type ${type}`}`;
}

export const smartAccounts: Protocol = {
  abis: [smartAccount, erc7579],
  rules: {
    'execute(address,uint256,bytes)': {
      nests: (args) => [callIn(args, 'target', 'data')],
      say: (_, scene) => `Has ${the('account', scene)} make a call`,
    },
    executeBatch: {
      nests: (args) =>
        args.has('calls')
          ? args.list('calls').map((call) => callIn(call, 'target', 'data'))
          : callsInLists(args, 'data'),
      risks: (args) => unevenLists(args, ['values', 'data']),
      say: (args, scene) =>
        `Has ${the('account', scene)} make ${plural(args.list(args.has('calls') ? 'calls' : 'targets').length, 'call')}`,
    },
    'execute(bytes32,bytes)': {
      nests: (args) => [executionIn(args)],
      say: (_, scene) => `Has ${the('account', scene)} make calls`,
    },
    executeFromExecutor: {
      nests: (args) => [executionIn(args)],
      say: (_, scene) => `Has ${the('account', scene)} make calls for a module, with no signature`,
    },
    installModule: /* @__PURE__ */ control(
      (args, scene) => `Gives ${the('account', scene)} ${moduleIn(args)}`,
      { nests: (args) => [payloadIn(args, 'initData')] },
    ),
    uninstallModule: /* @__PURE__ */ control(
      (args, scene) => `Removes from ${the('account', scene)} ${moduleIn(args)}`,
      { nests: (args) => [payloadIn(args, 'deInitData')] },
    ),
  },
};
