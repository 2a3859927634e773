const CALL = '(address target, bytes callData)';
const CALL3 = '(address target, bool allowFailure, bytes callData)';
const CALL3_VALUE = '(address target, bool allowFailure, uint256 value, bytes callData)';
const RESULT = '(bool success, bytes returnData)';

/** Multicall3, which batches calls to any contracts. */
export const multicall3 = [
  `function aggregate(${CALL}[] calls) payable returns (uint256 blockNumber, bytes[] returnData)`,
  `function aggregate3(${CALL3}[] calls) payable returns (${RESULT}[] returnData)`,
  `function aggregate3Value(${CALL3_VALUE}[] calls) payable returns (${RESULT}[] returnData)`,
  `function tryAggregate(bool requireSuccess, ${CALL}[] calls) payable returns (${RESULT}[] returnData)`,
  `function blockAndAggregate(${CALL}[] calls) payable returns (uint256 blockNumber, bytes32 blockHash, ${RESULT}[] returnData)`,
  `function tryBlockAndAggregate(bool requireSuccess, ${CALL}[] calls) payable returns (uint256 blockNumber, bytes32 blockHash, ${RESULT}[] returnData)`,
  'function getBasefee() view returns (uint256)',
  'function getBlockHash(uint256 blockNumber) view returns (bytes32)',
  'function getBlockNumber() view returns (uint256)',
  'function getChainId() view returns (uint256)',
  'function getCurrentBlockCoinbase() view returns (address)',
  'function getCurrentBlockDifficulty() view returns (uint256)',
  'function getCurrentBlockGasLimit() view returns (uint256)',
  'function getCurrentBlockTimestamp() view returns (uint256)',
  'function getEthBalance(address account) view returns (uint256)',
  'function getLastBlockHash() view returns (bytes32)',
] as const;

/** The `multicall` with which routers and many others batch calls to themselves. */
export const multicall = [
  'function multicall(bytes[] data) payable returns (bytes[] results)',
  'function multicall(uint256 deadline, bytes[] data) payable returns (bytes[] results)',
  'function multicall(bytes32 previousBlockhash, bytes[] data) payable returns (bytes[] results)',
] as const;
