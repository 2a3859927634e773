// Seaport's orders, alone or in the tree of a bulk order.
import { plural } from '../../text.js';
import type { Saying, TypedReader, TypedRequest } from './typed-request.js';

interface OrderItem {
  readonly itemType: bigint;
  readonly token: string;
  readonly identifierOrCriteria: bigint;
  readonly startAmount: bigint;
  readonly endAmount: bigint;
}

interface Order {
  readonly offerer: string;
  readonly offer: readonly OrderItem[];
  readonly consideration: readonly (OrderItem & { readonly recipient: string })[];
  readonly startTime: bigint;
  readonly endTime: bigint;
}

const ITEM =
  'uint8 itemType,address token,uint256 identifierOrCriteria,uint256 startAmount,uint256 endAmount';
const ITEMS = `ConsiderationItem(${ITEM},address recipient)OfferItem(${ITEM})`;
const ORDER =
  'OrderComponents(address offerer,address zone,OfferItem[] offer,ConsiderationItem[] consideration,uint8 orderType,uint256 startTime,uint256 endTime,bytes32 zoneHash,uint256 salt,bytes32 conduitKey,uint256 counter)';
const TALLEST_TREE = 24;

/** Seaport's `ItemType`. The last two choose among token ids by a Merkle root. */
const [NATIVE, ERC20, ERC721, ERC1155, LAST_TYPE] = [0n, 1n, 2n, 3n, 5n];
/** A price under this, in wei or a token's units, is only there to look like one. */
const DUST = 1000n;

export const TYPED_SEAPORT: readonly TypedReader[] = [
  {
    type: ORDER + ITEMS,
    read: (request: TypedRequest<Order>) => order(request, request.message, ''),
  },
  ...Array.from({ length: TALLEST_TREE }, (_, i) => ({
    type: `BulkOrder(OrderComponents${'[2]'.repeat(i + 1)} tree)${ITEMS}${ORDER}`,
    read: bulkOrder,
  })),
];

function bulkOrder(request: TypedRequest<{ tree: unknown }>): Saying | undefined {
  const ordersIn = (node: unknown, path: string): [Order, string][] =>
    Array.isArray(node)
      ? node.flatMap((each, i) => ordersIn(each, `${path}[${i}]`))
      : [[node as Order, path]];
  // Empty orders fill the tree up.
  const inner = ordersIn(request.message.tree, 'tree')
    .filter(([{ offer, consideration }]) => offer.length + consideration.length > 0)
    .map(([each, path]) => order(request, each, path));
  if (!inner.every((each) => each !== undefined)) return undefined;
  return { sentence: `Makes ${plural(inner.length, 'Seaport order')}`, inner };
}

function order(request: TypedRequest<unknown>, given: Order, path: string): Saying | undefined {
  const { offerer, offer, consideration, startTime, endTime } = given;
  const { words } = request;
  if ([...offer, ...consideration].some(({ itemType }) => itemType > LAST_TYPE)) return undefined;
  const at = (name: string): string => (path ? `${path}.${name}` : name);
  const names = (items: readonly OrderItem[]): string =>
    items.map((item) => itemText(request, item)).join(' and ') || 'nothing';
  const received = consideration.filter(({ recipient }) => recipient === offerer);
  if (offer.length > 0 && received.every(isWorthless)) {
    const message = `anyone may take what is offered, and the offerer gets ${received.length > 0 ? 'next to ' : ''}nothing`;
    request.danger('NOTHING_IN_RETURN', at('consideration'), message);
  }
  const toOthers = consideration.flatMap((item, i) => {
    const sentence = `Has ${itemText(request, item)} go to ${item.recipient}`;
    return item.recipient === offerer ? [] : [{ sentence, path: at(`consideration[${i}]`) }];
  });
  const from = startTime > 0n ? `from ${words.time(startTime)}, ` : '';
  return {
    sentence: `Offers ${names(offer)} from ${offerer}, and asks for ${names(received)} in return`,
    path,
    inner: [...toOthers, { sentence: `The order stands ${from}${words.until(endTime)}`, path }],
  };
}

function isWorthless({ itemType, startAmount, endAmount }: OrderItem): boolean {
  const least = itemType > ERC20 ? 1n : DUST;
  return startAmount < least || endAmount < least;
}

function itemText({ words }: TypedRequest<unknown>, item: OrderItem): string {
  const { itemType, identifierOrCriteria: id, startAmount, endAmount } = item;
  const token = item.token;
  const textFor = (amount: bigint): string => {
    if (itemType === NATIVE) return words.ether(amount);
    if (itemType === ERC20) return words.amount(amount, token);
    const isOne = amount === 1n;
    if (itemType === ERC721 || itemType === ERC1155)
      return `${isOne ? '' : `${amount} of `}NFT ${id} of ${token}`;
    return `any ${isOne ? 'NFT' : `${amount} NFTs`} of ${token}${id === 0n ? '' : ' from a set that the order does not show'}`;
  };
  const start = textFor(startAmount);
  return startAmount === endAmount
    ? start
    : `${start} (moving to ${textFor(endAmount)} by the end)`;
}
