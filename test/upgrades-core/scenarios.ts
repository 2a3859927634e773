// Contracts that use each variable on which the check and the peer differ. `seed` is called once
// a block with 0, 1, 2…, and `probe` must then give the same under the old release and the new.
const from = (path) => `import "@openzeppelin/contracts-upgradeable/${path}Upgradeable.sol";`;

const HELPER = `contract Helper {
  fallback(bytes calldata) external returns (bytes memory) {
    if (msg.sig == bytes4(keccak256("queuedTransactions(bytes32)"))) return abi.encode(0);
    if (msg.sig == bytes4(keccak256("clock()")) || msg.sig == bytes4(keccak256("CLOCK_MODE()"))) revert();
    return abi.encode(msg.sig == bytes4(keccak256("getPastDelegate(address,uint256)")) ? 5 : 100);
  }
}`;

const TIMES = `function votingDelay() public pure override returns (uint) { return 0; }
  function votingPeriod() public pure override returns (uint) { return 3; }`;
const COUNTING = `function COUNTING_MODE() public pure override returns (string memory) {}
  function hasVoted(uint, address) public pure override returns (bool) {}
  function _quorumReached(uint) internal pure override returns (bool) { return true; }
  function _voteSucceeded(uint) internal pure override returns (bool) { return true; }
  function _countVote(uint, address, uint8, uint, bytes memory) internal override {}`;
const QUORUM = 'function quorum(uint) public pure override returns (uint) {}';
const CLOCK = `function clock() public view override returns (uint48) { return uint48(block.number); }
  function CLOCK_MODE() public pure override returns (string memory) {}`;
const VOTES = `${QUORUM} function _getVotes(address, uint, bytes memory) internal pure override returns (uint) {}`;
const ACTION = 'new address[](1), new uint[](1), new bytes[](1)';
const ID = `hashProposal(${ACTION}, keccak256("a"))`;
const PROPOSE = `if (step == 1) propose(${ACTION}, "a");`;

const governor = (extension, body) => (version) =>
  `${from(`governance/extensions/Governor${extension}`)} ${HELPER}
  contract C is Governor${extension}Upgradeable { ${TIMES} ${body(version)} }`;
const plain = (version) => `${COUNTING} ${VOTES} ${version > '4.9' ? CLOCK : ''}`;
const steps = (seed, probe, initialize = '') => `
  function start() private initializer { ${initialize} }
  function seed(uint step) external { if (step == 0) start(); ${seed} }
  function probe() external view returns (bytes memory) { return abi.encode(${probe}); }`;
const token = (name, probe) => () =>
  `${from(`token/ERC20/extensions/${name}`)} ${HELPER} contract C is ${name}Upgradeable {
  ${steps('', probe, `__${name}_init(IERC20Upgradeable(address(new Helper())));`)} }`;

const V4 = ['4.8.3', '4.9.6'];

export const SCENARIOS = [
  {
    settles: ['_proposals', '_extendedDeadlines'],
    versions: V4,
    source: governor(
      'PreventLateQuorum',
      (version) =>
        plain(version) +
        steps(
          `${PROPOSE} if (step == 2) castVote(${ID}, 1); if (step == 3) _cancel(${ACTION}, keccak256("a"));`,
          `proposalSnapshot(${ID}), proposalDeadline(${ID}), state(${ID})`,
          '__GovernorPreventLateQuorum_init(50);',
        ),
    ),
  },
  {
    settles: ['_proposalTimelocks'],
    versions: V4,
    source: governor(
      'TimelockCompound',
      (version) =>
        plain(version) +
        steps(
          `${PROPOSE} if (step == 5) queue(${ACTION}, keccak256("a"));`,
          `proposalEta(${ID}), state(${ID})`,
          '__GovernorTimelockCompound_init(ICompoundTimelockUpgradeable(payable(address(new Helper()))));',
        ),
    ),
  },
  {
    settles: ['_quorumNumeratorHistory'],
    versions: V4,
    source: governor(
      'VotesQuorumFraction',
      () =>
        COUNTING +
        steps(
          '_updateQuorumNumerator(step + 7); last = block.number;',
          'quorumNumerator(), quorumNumerator(last - 2)',
          '__GovernorVotes_init(IVotesUpgradeable(address(new Helper())));',
        ) +
        'uint last;',
    ),
  },
  {
    settles: ['_delegateCheckpoints', '_totalCheckpoints'],
    versions: V4,
    source: () => `${from('governance/utils/Votes')} contract C is VotesUpgradeable { uint last;
      function _getVotingUnits(address) internal pure override returns (uint) {}
      ${steps(
        '_transferVotingUnits(address(0), address(1), step + 7); last = block.number;',
        'getVotes(address(1)), getPastVotes(address(1), last - 2), getPastTotalSupply(last - 3)',
        '_delegate(address(1), address(1));',
      )} }`,
  },
  {
    settles: ['underlying'],
    versions: V4,
    source: token('ERC20Wrapper', 'this.underlying()'),
  },
  { settles: ['_decimals'], versions: V4, source: token('ERC4626', 'decimals(), asset()') },
  {
    settles: ['_proposalVotes'],
    versions: ['5.2.0', '5.3.0'],
    source: (version) =>
      `import "@openzeppelin/contracts/governance/utils/IVotes.sol";` +
      governor(
        'CountingOverridable',
        () =>
          QUORUM +
          steps(
            `${PROPOSE} if (step == 2) _countOverride(${ID}, address(1), 1);`,
            `hasVotedOverride(${ID}, address(1)), this.tally()`,
            '__GovernorVotes_init(IVotes(address(new Helper())));',
          ) +
          `function tally() external view returns (uint yes) { (, yes, ) = proposalVotes(${ID}); }`,
      )(version),
  },
  {
    settles: [],
    isCorrupt: true,
    versions: ['4.9.6', '5.0.2'],
    source: () => `${from('access/Ownable')} contract C is OwnableUpgradeable {
      ${steps('_transferOwnership(address(7));', 'owner()')} }`,
  },
];
