const OFFER_ITEM =
  '(uint8 itemType, address token, uint256 identifierOrCriteria, uint256 startAmount, uint256 endAmount)';
const CONSIDERATION_ITEM =
  '(uint8 itemType, address token, uint256 identifierOrCriteria, uint256 startAmount, uint256 endAmount, address recipient)';
const SPENT_ITEM = '(uint8 itemType, address token, uint256 identifier, uint256 amount)';
const RECEIVED_ITEM =
  '(uint8 itemType, address token, uint256 identifier, uint256 amount, address recipient)';
const ORDER_PARAMETERS = `(address offerer, address zone, ${OFFER_ITEM}[] offer, ${CONSIDERATION_ITEM}[] consideration, uint8 orderType, uint256 startTime, uint256 endTime, bytes32 zoneHash, uint256 salt, bytes32 conduitKey, uint256 totalOriginalConsiderationItems)`;
const ORDER_COMPONENTS = `(address offerer, address zone, ${OFFER_ITEM}[] offer, ${CONSIDERATION_ITEM}[] consideration, uint8 orderType, uint256 startTime, uint256 endTime, bytes32 zoneHash, uint256 salt, bytes32 conduitKey, uint256 counter)`;
const ORDER = `(${ORDER_PARAMETERS} parameters, bytes signature)`;
const ADVANCED_ORDER = `(${ORDER_PARAMETERS} parameters, uint120 numerator, uint120 denominator, bytes signature, bytes extraData)`;
const ADDITIONAL_RECIPIENT = '(uint256 amount, address recipient)';
const BASIC_ORDER_PARAMETERS = `(address considerationToken, uint256 considerationIdentifier, uint256 considerationAmount, address offerer, address zone, address offerToken, uint256 offerIdentifier, uint256 offerAmount, uint8 basicOrderType, uint256 startTime, uint256 endTime, bytes32 zoneHash, uint256 salt, bytes32 offererConduitKey, bytes32 fulfillerConduitKey, uint256 totalOriginalAdditionalRecipients, ${ADDITIONAL_RECIPIENT}[] additionalRecipients, bytes signature)`;
const CRITERIA_RESOLVER =
  '(uint256 orderIndex, uint8 side, uint256 index, uint256 identifier, bytes32[] criteriaProof)';
const FULFILLMENT_COMPONENT = '(uint256 orderIndex, uint256 itemIndex)';
const FULFILLMENT = `(${FULFILLMENT_COMPONENT}[] offerComponents, ${FULFILLMENT_COMPONENT}[] considerationComponents)`;
const ORDER_EXECUTION = `(${RECEIVED_ITEM} item, address offerer, bytes32 conduitKey)`;

/** OpenSea's Seaport, versions 1.1 to 1.6. */
export const seaport = [
  'function getCounter(address offerer) view returns (uint256 counter)',
  `function getOrderHash(${ORDER_COMPONENTS} order) view returns (bytes32 orderHash)`,
  'function getOrderStatus(bytes32 orderHash) view returns (bool isValidated, bool isCancelled, uint256 totalFilled, uint256 totalSize)',
  'function information() view returns (string version, bytes32 domainSeparator, address conduitController)',
  `function fulfillBasicOrder(${BASIC_ORDER_PARAMETERS} parameters) payable returns (bool fulfilled)`,
  `function fulfillBasicOrder_efficient_6GL6yc(${BASIC_ORDER_PARAMETERS} parameters) payable returns (bool fulfilled)`,
  `function fulfillOrder(${ORDER} order, bytes32 fulfillerConduitKey) payable returns (bool fulfilled)`,
  `function fulfillAdvancedOrder(${ADVANCED_ORDER} advancedOrder, ${CRITERIA_RESOLVER}[] criteriaResolvers, bytes32 fulfillerConduitKey, address recipient) payable returns (bool fulfilled)`,
  `function fulfillAvailableOrders(${ORDER}[] orders, ${FULFILLMENT_COMPONENT}[][] offerFulfillments, ${FULFILLMENT_COMPONENT}[][] considerationFulfillments, bytes32 fulfillerConduitKey, uint256 maximumFulfilled) payable returns (bool[] availableOrders, ${ORDER_EXECUTION}[] executions)`,
  `function fulfillAvailableAdvancedOrders(${ADVANCED_ORDER}[] advancedOrders, ${CRITERIA_RESOLVER}[] criteriaResolvers, ${FULFILLMENT_COMPONENT}[][] offerFulfillments, ${FULFILLMENT_COMPONENT}[][] considerationFulfillments, bytes32 fulfillerConduitKey, address recipient, uint256 maximumFulfilled) payable returns (bool[] availableOrders, ${ORDER_EXECUTION}[] executions)`,
  `function matchOrders(${ORDER}[] orders, ${FULFILLMENT}[] fulfillments) payable returns (${ORDER_EXECUTION}[] executions)`,
  `function matchAdvancedOrders(${ADVANCED_ORDER}[] orders, ${CRITERIA_RESOLVER}[] criteriaResolvers, ${FULFILLMENT}[] fulfillments) payable returns (${ORDER_EXECUTION}[] executions)`,
  `function matchAdvancedOrders(${ADVANCED_ORDER}[] orders, ${CRITERIA_RESOLVER}[] criteriaResolvers, ${FULFILLMENT}[] fulfillments, address recipient) payable returns (${ORDER_EXECUTION}[] executions)`,
  `function cancel(${ORDER_COMPONENTS}[] orders) returns (bool cancelled)`,
  `function validate(${ORDER}[] orders) returns (bool validated)`,
  'function incrementCounter() returns (uint256 newCounter)',
  `event OrderFulfilled(bytes32 orderHash, address indexed offerer, address indexed zone, address recipient, ${SPENT_ITEM}[] offer, ${RECEIVED_ITEM}[] consideration)`,
  'event OrderCancelled(bytes32 orderHash, address indexed offerer, address indexed zone)',
  'event OrderValidated(bytes32 orderHash, address indexed offerer, address indexed zone)',
  `event OrderValidated(bytes32 orderHash, ${ORDER_PARAMETERS} orderParameters)`,
  'event OrdersMatched(bytes32[] orderHashes)',
  'event CounterIncremented(uint256 newCounter, address indexed offerer)',
  'error OrderAlreadyFilled(bytes32 orderHash)',
  'error OrderIsCancelled(bytes32 orderHash)',
  'error OrderPartiallyFilled(bytes32 orderHash)',
  'error InvalidRestrictedOrder(bytes32 orderHash)',
  'error InvalidTime()',
  'error InvalidTime(uint256 startTime, uint256 endTime)',
  'error InvalidMsgValue(uint256 value)',
  'error InvalidConduit(bytes32 conduitKey, address conduit)',
  'error ConsiderationNotMet(uint256 orderIndex, uint256 considerationIndex, uint256 shortfallAmount)',
  'error TokenTransferGenericFailure(address token, address from, address to, uint256 identifier, uint256 amount)',
  'error InsufficientEtherSupplied()',
  'error InsufficientNativeTokensSupplied()',
  'error NoSpecifiedOrdersAvailable()',
  'error BadFraction()',
  'error BadSignatureV(uint8 v)',
  'error InvalidProof()',
  'error InvalidSigner()',
  'error InvalidSignature()',
] as const;
