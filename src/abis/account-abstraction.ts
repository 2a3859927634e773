const USER_OPERATION =
  '(address sender, uint256 nonce, bytes initCode, bytes callData, uint256 callGasLimit, uint256 verificationGasLimit, uint256 preVerificationGas, uint256 maxFeePerGas, uint256 maxPriorityFeePerGas, bytes paymasterAndData, bytes signature)';
const USER_OPS_PER_AGGREGATOR = `(${USER_OPERATION}[] userOps, address aggregator, bytes signature)`;
const PACKED_USER_OPERATION =
  '(address sender, uint256 nonce, bytes initCode, bytes callData, bytes32 accountGasLimits, uint256 preVerificationGas, bytes32 gasFees, bytes paymasterAndData, bytes signature)';
const PACKED_USER_OPS_PER_AGGREGATOR = `(${PACKED_USER_OPERATION}[] userOps, address aggregator, bytes signature)`;
const EXECUTION = '(address target, uint256 value, bytes data)';

/** What both versions of the EntryPoint have. */
const entryPoint = [
  'function balanceOf(address account) view returns (uint256)',
  'function getNonce(address sender, uint192 key) view returns (uint256 nonce)',
  'function incrementNonce(uint192 key)',
  'function getSenderAddress(bytes initCode)',
  'function depositTo(address account) payable',
  'function withdrawTo(address withdrawAddress, uint256 withdrawAmount)',
  'function addStake(uint32 unstakeDelaySec) payable',
  'function unlockStake()',
  'function withdrawStake(address withdrawAddress)',
  'event BeforeExecution()',
  'event UserOperationEvent(bytes32 indexed userOpHash, address indexed sender, address indexed paymaster, uint256 nonce, bool success, uint256 actualGasCost, uint256 actualGasUsed)',
  'event UserOperationRevertReason(bytes32 indexed userOpHash, address indexed sender, uint256 nonce, bytes revertReason)',
  'event AccountDeployed(bytes32 indexed userOpHash, address indexed sender, address factory, address paymaster)',
  'event SignatureAggregatorChanged(address indexed aggregator)',
  'event Deposited(address indexed account, uint256 totalDeposit)',
  'event Withdrawn(address indexed account, address withdrawAddress, uint256 amount)',
  'event StakeLocked(address indexed account, uint256 totalStaked, uint256 unstakeDelaySec)',
  'event StakeUnlocked(address indexed account, uint256 withdrawTime)',
  'event StakeWithdrawn(address indexed account, address withdrawAddress, uint256 amount)',
  'error FailedOp(uint256 opIndex, string reason)',
  'error SenderAddressResult(address sender)',
  'error SignatureValidationFailed(address aggregator)',
] as const;

/** The ERC-4337 EntryPoint, version 0.6. */
export const entryPointV06 = [
  `function handleOps(${USER_OPERATION}[] ops, address beneficiary)`,
  `function handleAggregatedOps(${USER_OPS_PER_AGGREGATOR}[] opsPerAggregator, address beneficiary)`,
  `function getUserOpHash(${USER_OPERATION} userOp) view returns (bytes32)`,
  `function simulateValidation(${USER_OPERATION} userOp)`,
  `function simulateHandleOp(${USER_OPERATION} op, address target, bytes targetCallData)`,
  'error ExecutionResult(uint256 preOpGas, uint256 paid, uint48 validAfter, uint48 validUntil, bool targetSuccess, bytes targetResult)',
  ...entryPoint,
] as const;

/** The ERC-4337 EntryPoint, version 0.7, whose calls 0.8 shares. */
export const entryPointV07 = [
  `function handleOps(${PACKED_USER_OPERATION}[] ops, address beneficiary)`,
  `function handleAggregatedOps(${PACKED_USER_OPS_PER_AGGREGATOR}[] opsPerAggregator, address beneficiary)`,
  `function getUserOpHash(${PACKED_USER_OPERATION} userOp) view returns (bytes32)`,
  'function delegateAndRevert(address target, bytes data)',
  'event PostOpRevertReason(bytes32 indexed userOpHash, address indexed sender, uint256 nonce, bytes revertReason)',
  'event UserOperationPrefundTooLow(bytes32 indexed userOpHash, address indexed sender, uint256 nonce)',
  'error FailedOpWithRevert(uint256 opIndex, string reason, bytes inner)',
  'error PostOpReverted(bytes returnData)',
  'error DelegateAndRevert(bool success, bytes ret)',
  ...entryPoint,
] as const;

/** The usual ways to tell a smart account to make calls, those of ERC-7579 and Safe's module too. */
export const smartAccount = [
  'function execute(address target, uint256 value, bytes data) payable',
  'function execute(address to, uint256 value, bytes data, uint8 operation) payable returns (bytes result)',
  'function execute(bytes32 mode, bytes executionCalldata) payable',
  'function executeBatch(address[] targets, bytes[] data) payable',
  'function executeBatch(address[] targets, uint256[] values, bytes[] data) payable',
  `function executeBatch(${EXECUTION}[] calls) payable`,
  'function executeUserOp(address to, uint256 value, bytes data, uint8 operation)',
  'function executeUserOpWithErrorString(address to, uint256 value, bytes data, uint8 operation)',
  'function isValidSignature(bytes32 hash, bytes signature) view returns (bytes4 magicValue)',
] as const;

/** Modular accounts (ERC-7579) and batching ones (ERC-7821), with ERC-4337's `executeUserOp`. */
export const erc7579 = [
  'function execute(bytes32 mode, bytes executionCalldata) payable',
  'function executeFromExecutor(bytes32 mode, bytes executionCalldata) payable returns (bytes[] returnData)',
  `function executeUserOp(${PACKED_USER_OPERATION} userOp, bytes32 userOpHash) payable`,
  'function supportsExecutionMode(bytes32 mode) view returns (bool)',
  'function installModule(uint256 moduleTypeId, address module, bytes initData) payable',
  'function uninstallModule(uint256 moduleTypeId, address module, bytes deInitData) payable',
  'function isModuleInstalled(uint256 moduleTypeId, address module, bytes additionalContext) view returns (bool)',
  'event ModuleInstalled(uint256 moduleTypeId, address module)',
  'event ModuleUninstalled(uint256 moduleTypeId, address module)',
  'error UnsupportedExecutionMode()',
] as const;
