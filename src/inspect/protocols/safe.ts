// The Safe multisig: its transactions, batches, settings and factory.
import { safe, safeLibraries, safeMultiSend, safeProxyFactory } from '../../abis/safe.js';
import { plural } from '../../text.js';
import type { Arg } from './arg.js';
import type { InnerCall, Layout, Protocol, Risk, Rule, Scene } from './protocol.js';
import { L2_SETUP, L2_SINGLETONS, MULTI_SEND } from './safe-deployments.js';
import { SAFE_ERRORS } from './safe-errors.js';
import { callIn, control, the, unread, zeroMayBeSelf } from './shared/calls.js';

const TRANSACTION = 'address to, uint256 value, bytes data, uint8 operation';
const OPERATIONS = ['call', 'delegatecall'];
/** 0.05 ether. Up to here, a refund in ether is what a relayer might honestly ask. */
const USUAL_REFUND = 50_000_000_000_000_000n;
/** About what a transaction uses, whatever it states. */
const USUAL_GAS = 100_000n;

function callOf(transaction: Arg, remark?: string): InnerCall {
  const operation = transaction.get('operation');
  const delegatedBy = operation.int() === 1n ? operation : undefined;
  return callIn(transaction, 'to', 'data', { delegatedBy, remark });
}

function operationRisks(transaction: Arg): Risk[] {
  const operation = transaction.get('operation');
  const problem = `operation ${operation.int()} is neither a call nor a delegatecall`;
  return operation.int() > 1n ? [unread(operation, problem)] : [];
}

function operationNote(transaction: Arg): [Arg, string | undefined] {
  return [transaction.get('operation'), OPERATIONS[Number(transaction.int('operation'))]];
}

/** How Safe, its modules and accounts like it run a transaction. */
const execution: Rule = {
  nests: (args) => [callOf(args)],
  risks: operationRisks,
  notes: (args) => [operationNote(args)],
};

function refund(at: Arg, severity: Risk['severity'], message: string): Risk {
  return { code: 'GAS_REFUND', severity, at, message, onlyInReview: true };
}

function paymentOf(amount: bigint, token: Arg, { words }: Scene): string {
  return token.isZero() ? words.ether(amount) : words.amount(amount, token.text());
}

function payeeOf(receiver: Arg): string {
  return receiver.isZero() ? 'whoever submits it' : receiver.text();
}

/** The Safe pays for the gas used and `baseGas`. A token's price for gas has no ceiling. */
function refundRisks(args: Arg, scene: Scene): Risk[] {
  const [price, token] = [args.int('gasPrice'), args.get('gasToken')];
  if (price === 0n) return [];
  const stated = (args.int('safeTxGas') + args.int('baseGas')) * price;
  const isUsual = token.isZero() && stated <= USUAL_REFUND && price * USUAL_GAS <= USUAL_REFUND;
  const message = `the Safe pays ${payeeOf(args.get('refundReceiver'))} ${token.isZero() ? 'up to ' : ''}${paymentOf(price, token, scene)} for each unit of gas used and for ${args.int('baseGas')} more, even if the call fails`;
  return [refund(args.get('gasPrice'), isUsual ? 'caution' : 'danger', message)];
}

const execTransaction: Rule = {
  notes: (args) => [operationNote(args)],
  nests: (args) => {
    const mustSucceed = args.isZero('safeTxGas') && args.isZero('gasPrice');
    return [callOf(args, mustSucceed ? undefined : 'it may fail and still use up the nonce')];
  },
  risks: (args, scene) => [...operationRisks(args), ...refundRisks(args, scene)],
  say: (args, scene) =>
    `Has ${the('Safe', scene)} run a transaction${args.isZero('gasPrice') ? '' : `, and pay ${payeeOf(args.get('refundReceiver'))} for gas`}`,
};

const BATCH: Layout = {
  form: 'records',
  types: 'uint8 operation, address to, uint256 value, bytes data',
  rule: {
    nests: (records) => records.list().map((record) => zeroMayBeSelf(callOf(record))),
    risks: (records) => records.list().flatMap(operationRisks),
    notes: (records) => records.list().map(operationNote),
  },
};

/** Safe's own app sets every new Safe up like this. */
function isUsualSetup(args: Arg): boolean {
  const [, singleton] = /^0xfe51f6430{24}(\w{40})$/.exec(args.text('data')) ?? [];
  return (
    L2_SETUP.addresses.includes(args.text('to').toLowerCase()) &&
    L2_SINGLETONS.includes(`0x${singleton}`)
  );
}

const setup: Rule = {
  nests: (args) => {
    const delegate = isUsualSetup(args) ? L2_SETUP : undefined;
    return args.isZero('to')
      ? []
      : [callIn(args, 'to', 'data', { delegatedBy: args.get('to'), delegate })];
  },
  risks: (args, scene) => {
    if (args.isZero('payment')) return [];
    const payment = paymentOf(args.int('payment'), args.get('paymentToken'), scene);
    const message = `the new Safe pays ${payeeOf(args.get('paymentReceiver'))} ${payment}`;
    return [refund(args.get('payment'), 'caution', message)];
  },
  say: (args, scene) => {
    const owners = args.list('owners').map((owner) => owner.text());
    const handler = args.isZero('fallbackHandler')
      ? ''
      : `, and the fallback handler ${args.text('fallbackHandler')}`;
    return `Sets up ${the('Safe', scene)} with ${plural(owners.length, 'owner')} (${owners.join(', ')}), of whom ${args.int('threshold')} must sign${handler}`;
  },
};

/** The rule for a setting that holds one address, or zero for none. */
function setting(name: string, noun: string, power: string): Rule {
  return control((args, scene) =>
    args.isZero(name)
      ? `Removes the ${noun} of ${the('Safe', scene)}`
      : `Makes ${args.text(name)} the ${noun} of ${the('Safe', scene)}, which ${power}`,
  );
}

function needing(args: Arg): string {
  const threshold = args.int('threshold');
  return `${threshold} signature${threshold === 1n ? '' : 's'}`;
}

export const safeCalls: Protocol = {
  abis: [safe, safeMultiSend, safeProxyFactory, safeLibraries, ['error Error(string reason)']],
  delegates: [MULTI_SEND],
  families: [
    { pattern: /^exec\w+\(address,uint256,bytes,uint8[,)]/, types: TRANSACTION, rule: execution },
  ],
  rules: {
    execTransaction,
    'execTransactionFromModule execTransactionFromModuleReturnData': {
      notes: (args) => [operationNote(args)],
      risks: operationRisks,
      nests: (args) => [callOf(args, 'it may fail without a revert')],
      say: (_, scene) =>
        `Has ${the('Safe', scene)} run a transaction for a module, with no signatures`,
    },
    multiSend: {
      nests: (args) => [{ kind: 'encoded', data: args.get('transactions'), layouts: [BATCH] }],
      say: (args) => `Runs a batch of ${plural(args.opened('transactions').length, 'transaction')}`,
    },
    setup,
    'createProxy createProxyWithNonce createChainSpecificProxyWithNonce createProxyWithCallback createProxyWithNonceL2 createChainSpecificProxyWithNonceL2':
      {
        nests: (args) => {
          const data = args.get(args.has('data') ? 'data' : 'initializer');
          return data.size() > 0 ? [{ kind: 'call', to: undefined, data }] : [];
        },
        say: (args, scene) =>
          `Has ${the('factory', scene)} create a Safe that runs the code at ${args.text('singleton')}${args.isZero('callback') ? '' : `, and then call ${args.text('callback')}`}`,
      },
    setupToL2: {
      say: (args) =>
        `Switches to the code at ${args.text('l2Singleton')} on all chains but Ethereum`,
    },
    approveHash: {
      risks: (args) => {
        const problem = 'a hash does not show what it approves: review that transaction itself';
        return [{ ...unread(args.get('hashToApprove'), problem), onlyInReview: true }];
      },
      say: (args, scene) =>
        `Signs whatever has the hash ${args.text('hashToApprove')}, as an owner of ${the('Safe', scene)}`,
    },
    addOwnerWithThreshold: /* @__PURE__ */ control(
      (args, scene) =>
        `Adds ${args.text('owner')} as an owner of ${the('Safe', scene)}, which then needs ${needing(args)}`,
    ),
    removeOwner: /* @__PURE__ */ control(
      (args, scene) =>
        `Removes the owner ${args.text('owner')} from ${the('Safe', scene)}, which then needs ${needing(args)}`,
    ),
    swapOwner: /* @__PURE__ */ control(
      (args, scene) =>
        `Replaces the owner ${args.text('oldOwner')} of ${the('Safe', scene)} with ${args.text('newOwner')}`,
    ),
    changeThreshold: /* @__PURE__ */ control(
      (args, scene) => `Makes ${the('Safe', scene)} need ${needing(args)}`,
    ),
    enableModule: /* @__PURE__ */ control(
      (args, scene) =>
        `Lets the module ${args.text('module')} run any transaction from ${the('Safe', scene)}, with no signatures`,
    ),
    disableModule: /* @__PURE__ */ control(
      (args, scene) => `Removes the module ${args.text('module')} from ${the('Safe', scene)}`,
    ),
    setGuard: /* @__PURE__ */ setting('guard', 'guard', 'can block every transaction'),
    setModuleGuard: /* @__PURE__ */ setting(
      'moduleGuard',
      'module guard',
      'can block every module',
    ),
    setFallbackHandler: /* @__PURE__ */ setting(
      'handler',
      'fallback handler',
      'decides what signatures of the Safe are valid',
    ),
    changeMasterCopy: /* @__PURE__ */ control(
      (args, scene) =>
        `Replaces the code of ${the('Safe', scene)} with that at ${args.text('singleton')}`,
    ),
    Error: { notes: (args) => [[args.get('reason'), SAFE_ERRORS.get(args.text('reason'))]] },
  },
};
