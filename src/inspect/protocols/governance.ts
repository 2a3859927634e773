// OpenZeppelin's Governor and TimelockController, and Compound's Governor Bravo and Timelock.
import {
  compoundTimelock,
  governor,
  governorBravo,
  timelockController,
} from '../../abis/governance.js';
import { plural, show } from '../../text.js';
import type { Arg } from './arg.js';
import type { InnerCall, Protocol, Rule, Scene } from './protocol.js';
import { callIn, callsInLists, control, the, unevenLists } from './shared/calls.js';

const ACTIONS = 'address[],uint256[],bytes[]';
const VOTES = ['against', 'for', 'to abstain on'];

/** Compound's contracts put the hash of a signature before the data, unless it is empty. */
function actionsIn(args: Arg): InnerCall[] {
  if (!args.has('targets')) {
    const signature = args.text('signature') || undefined;
    return [callIn(args, 'target', args.has('data') ? 'data' : 'payload', { signature })];
  }
  const signatures = args.list('signatures');
  return callsInLists(args, args.has('calldatas') ? 'calldatas' : 'payloads').map((call, i) => ({
    ...call,
    signature: signatures[i]?.text() || undefined,
  }));
}

/** The rule for a call that holds actions. `calls` counts them in words. */
function acting(say: (calls: string, scene: Scene, args: Arg) => string, isInert = false): Rule {
  return {
    nests: (args) => actionsIn(args).map((call) => ({ ...call, isInert })),
    risks: (args) => unevenLists(args, ['values', 'signatures', 'calldatas', 'payloads']),
    say: (args, scene) => say(plural(actionsIn(args).length, 'call'), scene, args),
  };
}

function after(args: Arg): string {
  return args.isZero('predecessor') ? '' : `, once operation ${args.text('predecessor')} is done`;
}

export const governance: Protocol = {
  abis: [governor, timelockController, governorBravo, compoundTimelock],
  rules: {
    propose: /* @__PURE__ */ acting(
      (calls, scene, args) =>
        `Proposes ${calls} to ${the('governor', scene)}, described as ${show(args.text('description'))}`,
    ),
    [`queue(${ACTIONS},bytes32)`]: /* @__PURE__ */ acting(
      (calls, scene) => `Has ${the('governor', scene)} queue a proposal of ${calls}`,
    ),
    [`execute(${ACTIONS},bytes32)`]: /* @__PURE__ */ acting(
      (calls, scene) => `Has ${the('governor', scene)} carry out a proposal of ${calls}`,
    ),
    [`cancel(${ACTIONS},bytes32) cancelTransaction`]: /* @__PURE__ */ acting(
      (calls, scene) => `Cancels ${calls} that ${the('contract', scene)} was to make`,
      true,
    ),
    relay: /* @__PURE__ */ acting((calls, scene) => `Has ${the('governor', scene)} make ${calls}`),
    'schedule scheduleBatch': /* @__PURE__ */ acting(
      (calls, scene, args) =>
        `Schedules ${calls} that ${the('timelock', scene)} may make after ${scene.words.duration(args.int('delay'))}${after(args)}`,
    ),
    queueTransaction: /* @__PURE__ */ acting(
      (calls, scene, args) =>
        `Schedules ${calls} that ${the('timelock', scene)} may make from ${scene.words.time(args.int('eta'))}`,
    ),
    'execute(address,uint256,bytes,bytes32,bytes32) executeBatch executeTransaction':
      /* @__PURE__ */ acting(
        (calls, scene) => `Has ${the('timelock', scene)} make ${calls}, as scheduled`,
      ),
    'updateDelay setDelay': /* @__PURE__ */ control(
      (args, scene) =>
        `Sets the delay of ${the('timelock', scene)} to ${scene.words.duration(args.int('newDelay'))}`,
    ),
    'setPendingAdmin _setPendingAdmin': /* @__PURE__ */ control(
      (args, scene) =>
        `Offers ${the('contract', scene)} to a new admin, ${args.text('newPendingAdmin')}`,
    ),
    'acceptAdmin _acceptAdmin': /* @__PURE__ */ control(
      (_, scene) => `Takes over ${the('contract', scene)}, as the caller was offered`,
      { severity: 'caution' },
    ),
    'castVote castVoteWithReason': {
      say: (args, scene) => {
        const vote = VOTES[Number(args.int('support'))];
        const reason = args.has('reason') ? `, saying ${show(args.text('reason'))}` : '';
        return (
          vote &&
          `Votes ${vote} proposal ${args.int('proposalId')} of ${the('governor', scene)}${reason}`
        );
      },
    },
  },
};
