// ERC-4337: the operations that an EntryPoint runs, versions 0.6 to 0.8.
import { entryPointV06, entryPointV07, erc7579 } from '../../abis/account-abstraction.js';
import { plural } from '../../text.js';
import type { Arg } from './arg.js';
import type { Layout, Nest, Part, Protocol, Rule } from './protocol.js';
import { callIn, MAY_FAIL, the } from './shared/calls.js';

/** In place of a factory, this marks an account that EIP-7702 gave its code. */
const DELEGATED_ACCOUNT = /^0x7702(?:0{0,36}$|0{36})/;

/** `initCode`, whose call goes to the factory, or to the account itself if it needs none. */
const INIT_CODE: Layout = {
  form: 'packed',
  types: 'address factory, bytes data',
  rule: {
    nests: (args) => {
      if (!DELEGATED_ACCOUNT.test(args.text('factory'))) {
        return [callIn(args, 'factory', 'data', { remark: 'this creates the account' })];
      }
      const remark = 'this sets up the account, which has its code by EIP-7702';
      return [{ kind: 'call', to: 'self', data: args.get('data'), remark }];
    },
  },
};

function callDataOf(operation: Arg): Nest[] {
  const data = operation.get('callData');
  return data.size() > 0 ? [{ kind: 'call', to: 'self', data }] : [];
}

const operation: Rule = {
  nests: (args) => {
    const data = args.get('initCode');
    const isMarker = data.size() <= 20 && DELEGATED_ACCOUNT.test(data.text());
    const creation: Nest = { kind: 'encoded', data, layouts: [INIT_CODE] };
    return [...(data.size() === 0 || isMarker ? [] : [creation]), ...callDataOf(args)];
  },
  say: (args) => {
    const paymaster = args.text('paymasterAndData').slice(0, 42);
    const payer = paymaster.length === 42 ? `the paymaster ${paymaster}` : 'the account';
    return `Runs an operation of the account ${args.text('sender')}, whose gas ${payer} pays`;
  },
};

function operationsIn(args: Arg): Part[] {
  const operations = args.has('ops')
    ? args.list('ops')
    : args.list('opsPerAggregator').flatMap((group) => group.list('userOps'));
  return operations.map((data) => ({
    kind: 'part',
    data,
    rule: operation,
    self: data.text('sender'),
    remark: operations.length > 1 ? MAY_FAIL : undefined,
  }));
}

export const entryPoint: Protocol = {
  abis: [entryPointV06, entryPointV07, erc7579],
  rules: {
    'handleOps handleAggregatedOps': {
      nests: operationsIn,
      say: (args, scene) =>
        `Has ${the('EntryPoint', scene)} run ${plural(operationsIn(args).length, 'user operation')}, and pay the fees to ${args.text('beneficiary')}`,
    },
    executeUserOp: {
      nests: (args) => callDataOf(args.get('userOp')),
      say: (_, scene) => `Has ${the('account', scene)} run a user operation`,
    },
  },
  // `callData` that starts with the selector of `executeUserOp` asks the EntryPoint to call that.
  // The standard leaves the rest to the account, and most accounts run it as a call to themselves.
  envelopes: [
    {
      starts: '8dd7712f',
      layout: {
        form: 'packed',
        name: 'executeUserOp',
        types: 'bytes4 selector, bytes data',
        rule: {
          nests: (args) => {
            const data = args.get('data');
            const isCall = data.size() % 32 === 4;
            return [isCall ? { kind: 'call', to: 'self', data } : { kind: 'payload', data }];
          },
          say: (_, scene) => `Hands the operation to executeUserOp of ${the('account', scene)}`,
        },
      },
    },
  ],
};
