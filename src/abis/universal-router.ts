const PERMIT_DETAILS = '(address token, uint160 amount, uint48 expiration, uint48 nonce)';
export const PERMIT_SINGLE = `(${PERMIT_DETAILS} details, address spender, uint256 sigDeadline)`;
export const PERMIT_BATCH = `(${PERMIT_DETAILS}[] details, address spender, uint256 sigDeadline)`;
const TOKEN_PERMISSIONS = '(address token, uint256 amount)';
const PERMIT_TRANSFER_FROM = `(${TOKEN_PERMISSIONS} permitted, uint256 nonce, uint256 deadline)`;
const PERMIT_BATCH_TRANSFER_FROM = `(${TOKEN_PERMISSIONS}[] permitted, uint256 nonce, uint256 deadline)`;
const SIGNATURE_TRANSFER_DETAILS = '(address to, uint256 requestedAmount)';

/** Uniswap's Universal Router: each byte of `commands` says how to read one of the `inputs`. */
export const uniswapUniversalRouter = [
  'function execute(bytes commands, bytes[] inputs) payable',
  'function execute(bytes commands, bytes[] inputs, uint256 deadline) payable',
  'function executeSigned(bytes commands, bytes[] inputs, bytes32 intent, bytes32 data, bool verifySender, bytes32 nonce, bytes signature, uint256 deadline) payable',
  'error ExecutionFailed(uint256 commandIndex, bytes message)',
  'error InvalidCommandType(uint256 commandType)',
  'error TransactionDeadlinePassed()',
  'error LengthMismatch()',
  'error BalanceTooLow()',
  'error InsufficientETH()',
  'error InsufficientToken()',
  'error V2InvalidPath()',
  'error V2TooLittleReceived()',
  'error V2TooMuchRequested()',
  'error V3InvalidAmountOut()',
  'error V3InvalidCaller()',
  'error V3InvalidSwap()',
  'error V3TooLittleReceived()',
  'error V3TooMuchRequested()',
  'error V4TooLittleReceived(uint256 minAmountOutReceived, uint256 amountReceived)',
  'error V4TooMuchRequested(uint256 maxAmountInRequested, uint256 amountRequested)',
  'error V2TooLittleReceivedPerHop(uint256 hopIndex, uint256 minPrice, uint256 price)',
  'error V3TooLittleReceivedPerHop(uint256 hopIndex, uint256 minPrice, uint256 price)',
  'error V3TooMuchRequestedPerHop(uint256 hopIndex, uint256 minPrice, uint256 price)',
] as const;

/** Uniswap's SwapProxy, which pays a Universal Router from a plain approval, without Permit2. */
export const uniswapSwapProxy = [
  'function execute(address router, address token, uint256 amount, bytes commands, bytes[] inputs, uint256 deadline)',
] as const;

/** Permit2: allowances and transfers by signature, for any ERC-20 token. */
export const permit2 = [
  'function DOMAIN_SEPARATOR() view returns (bytes32)',
  'function allowance(address owner, address token, address spender) view returns (uint160 amount, uint48 expiration, uint48 nonce)',
  'function nonceBitmap(address owner, uint256 wordPosition) view returns (uint256)',
  'function approve(address token, address spender, uint160 amount, uint48 expiration)',
  `function permit(address owner, ${PERMIT_SINGLE} permitSingle, bytes signature)`,
  `function permit(address owner, ${PERMIT_BATCH} permitBatch, bytes signature)`,
  'function transferFrom(address from, address to, uint160 amount, address token)',
  'function transferFrom((address from, address to, uint160 amount, address token)[] transferDetails)',
  `function permitTransferFrom(${PERMIT_TRANSFER_FROM} permit, ${SIGNATURE_TRANSFER_DETAILS} transferDetails, address owner, bytes signature)`,
  `function permitTransferFrom(${PERMIT_BATCH_TRANSFER_FROM} permit, ${SIGNATURE_TRANSFER_DETAILS}[] transferDetails, address owner, bytes signature)`,
  `function permitWitnessTransferFrom(${PERMIT_TRANSFER_FROM} permit, ${SIGNATURE_TRANSFER_DETAILS} transferDetails, address owner, bytes32 witness, string witnessTypeString, bytes signature)`,
  `function permitWitnessTransferFrom(${PERMIT_BATCH_TRANSFER_FROM} permit, ${SIGNATURE_TRANSFER_DETAILS}[] transferDetails, address owner, bytes32 witness, string witnessTypeString, bytes signature)`,
  'function lockdown((address token, address spender)[] approvals)',
  'function invalidateNonces(address token, address spender, uint48 newNonce)',
  'function invalidateUnorderedNonces(uint256 wordPos, uint256 mask)',
  'event Approval(address indexed owner, address indexed token, address indexed spender, uint160 amount, uint48 expiration)',
  'event Permit(address indexed owner, address indexed token, address indexed spender, uint160 amount, uint48 expiration, uint48 nonce)',
  'event Lockdown(address indexed owner, address token, address spender)',
  'event NonceInvalidation(address indexed owner, address indexed token, address indexed spender, uint48 newNonce, uint48 oldNonce)',
  'event UnorderedNonceInvalidation(address indexed owner, uint256 word, uint256 mask)',
  'error AllowanceExpired(uint256 deadline)',
  'error InsufficientAllowance(uint256 amount)',
  'error SignatureExpired(uint256 signatureDeadline)',
  'error InvalidAmount(uint256 maxAmount)',
  'error LengthMismatch()',
  'error InvalidNonce()',
  'error InvalidSigner()',
  'error InvalidSignature()',
  'error InvalidSignatureLength()',
  'error InvalidContractSignature()',
  'error ExcessiveInvalidation()',
] as const;
