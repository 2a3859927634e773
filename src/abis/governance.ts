const ACTIONS = 'address[] targets, uint256[] values, bytes[] calldatas';
const NAMED_ACTIONS = 'address[] targets, uint256[] values, string[] signatures, bytes[] calldatas';
const QUEUED = 'address target, uint256 value, string signature, bytes data, uint256 eta';

/** What both kinds of governor have. */
const voting = [
  'function state(uint256 proposalId) view returns (uint8)',
  'function votingDelay() view returns (uint256)',
  'function votingPeriod() view returns (uint256)',
  'function proposalThreshold() view returns (uint256)',
  'function castVote(uint256 proposalId, uint8 support)',
  'function castVoteWithReason(uint256 proposalId, uint8 support, string reason)',
  `event ProposalCreated(uint256 proposalId, address proposer, ${NAMED_ACTIONS}, uint256 voteStart, uint256 voteEnd, string description)`,
  'event ProposalQueued(uint256 proposalId, uint256 etaSeconds)',
  'event ProposalExecuted(uint256 proposalId)',
  'event ProposalCanceled(uint256 proposalId)',
  'event VoteCast(address indexed voter, uint256 proposalId, uint8 support, uint256 weight, string reason)',
] as const;

/** OpenZeppelin's Governor. */
export const governor = [
  ...voting,
  `function propose(${ACTIONS}, string description) returns (uint256 proposalId)`,
  `function queue(${ACTIONS}, bytes32 descriptionHash) returns (uint256 proposalId)`,
  `function execute(${ACTIONS}, bytes32 descriptionHash) payable returns (uint256 proposalId)`,
  `function cancel(${ACTIONS}, bytes32 descriptionHash) returns (uint256 proposalId)`,
  'function relay(address target, uint256 value, bytes data) payable',
  'function castVoteWithReasonAndParams(uint256 proposalId, uint8 support, string reason, bytes params)',
  'function castVoteBySig(uint256 proposalId, uint8 support, address voter, bytes signature)',
  'event VoteCastWithParams(address indexed voter, uint256 proposalId, uint8 support, uint256 weight, string reason, bytes params)',
  'error GovernorAlreadyCastVote(address voter)',
  'error GovernorAlreadyQueuedProposal(uint256 proposalId)',
  'error GovernorInsufficientProposerVotes(address proposer, uint256 votes, uint256 threshold)',
  'error GovernorInvalidProposalLength(uint256 targets, uint256 calldatas, uint256 values)',
  'error GovernorInvalidSignature(address voter)',
  'error GovernorInvalidVoteType()',
  'error GovernorNonexistentProposal(uint256 proposalId)',
  'error GovernorOnlyExecutor(address account)',
  'error GovernorRestrictedProposer(address proposer)',
  'error GovernorUnexpectedProposalState(uint256 proposalId, uint8 current, bytes32 expectedStates)',
] as const;

/** OpenZeppelin's TimelockController. Its roles are in `accessControl`. */
export const timelockController = [
  'function getMinDelay() view returns (uint256)',
  'function getTimestamp(bytes32 id) view returns (uint256)',
  'function schedule(address target, uint256 value, bytes data, bytes32 predecessor, bytes32 salt, uint256 delay)',
  'function scheduleBatch(address[] targets, uint256[] values, bytes[] payloads, bytes32 predecessor, bytes32 salt, uint256 delay)',
  'function execute(address target, uint256 value, bytes payload, bytes32 predecessor, bytes32 salt) payable',
  'function executeBatch(address[] targets, uint256[] values, bytes[] payloads, bytes32 predecessor, bytes32 salt) payable',
  'function cancel(bytes32 id)',
  'function updateDelay(uint256 newDelay)',
  'event CallScheduled(bytes32 indexed id, uint256 indexed index, address target, uint256 value, bytes data, bytes32 predecessor, uint256 delay)',
  'event CallExecuted(bytes32 indexed id, uint256 indexed index, address target, uint256 value, bytes data)',
  'event CallSalt(bytes32 indexed id, bytes32 salt)',
  'event Cancelled(bytes32 indexed id)',
  'event MinDelayChange(uint256 oldDuration, uint256 newDuration)',
  'error TimelockInsufficientDelay(uint256 delay, uint256 minDelay)',
  'error TimelockInvalidOperationLength(uint256 targets, uint256 payloads, uint256 values)',
  'error TimelockUnauthorizedCaller(address caller)',
  'error TimelockUnexecutedPredecessor(bytes32 predecessorId)',
  'error TimelockUnexpectedOperationState(bytes32 operationId, bytes32 expectedStates)',
] as const;

/** Compound's Governor Bravo, which gives each action's signature as text beside its arguments. */
export const governorBravo = [
  ...voting,
  `function propose(${NAMED_ACTIONS}, string description) returns (uint256 proposalId)`,
  'function queue(uint256 proposalId)',
  'function execute(uint256 proposalId) payable',
  'function cancel(uint256 proposalId)',
  'function castVoteBySig(uint256 proposalId, uint8 support, uint8 v, bytes32 r, bytes32 s)',
  'function _setPendingAdmin(address newPendingAdmin)',
  'function _acceptAdmin()',
] as const;

/** Compound's Timelock, which Governor Bravo drives. */
export const compoundTimelock = [
  `function queueTransaction(${QUEUED}) returns (bytes32 txHash)`,
  `function executeTransaction(${QUEUED}) payable returns (bytes result)`,
  `function cancelTransaction(${QUEUED})`,
  'function setDelay(uint256 newDelay)',
  'function setPendingAdmin(address newPendingAdmin)',
  'function acceptAdmin()',
  'event QueueTransaction(bytes32 indexed txHash, address indexed target, uint256 value, string signature, bytes data, uint256 eta)',
  'event ExecuteTransaction(bytes32 indexed txHash, address indexed target, uint256 value, string signature, bytes data, uint256 eta)',
  'event CancelTransaction(bytes32 indexed txHash, address indexed target, uint256 value, string signature, bytes data, uint256 eta)',
] as const;
