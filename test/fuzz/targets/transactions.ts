// Raw transactions, against viem's RLP: what is accepted must be exactly what viem would write.
import assert from 'node:assert';
import { concat, fromRlp, keccak256, serializeTransaction, toHex, toRlp } from 'viem';
import { parseTransaction } from '../../../src/transaction/index.js';
import { checked } from '../../support/explanation.js';
import { someTransaction } from '../../transaction/samples.js';
import { outcomeOf } from '../outcome.js';

// The x of secp256k1's generator is the r of a signature that some key has made.
const R = '0x79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798';
const PREFIXES = '00 01 7f 80 81 94 a0 b7 b8 b9 bf c0 c1 f7 f8 f9 ff'.split(' ');
const ITEMS = ['0x', '0x00', '0x01', '0x0001', `0x${'ff'.repeat(33)}`, [], [[]], ['0x01']];

const headOf = (raw) => (Number(raw.slice(0, 4)) < 0xc0 ? raw.slice(0, 4) : '0x');
const itemsOf = (raw) => fromRlp(`0x${raw.slice(headOf(raw).length)}`);

function damageBytes(random, raw) {
  const at = 2 + 2 * random.below(raw.length / 2 - 1);
  const piece = random.pick(['', random.pick(PREFIXES), random.digits(1)]);
  return (
    raw.slice(0, at) + piece + (random.oneIn(10) ? '' : raw.slice(at + random.pick([0, 2, 2])))
  );
}

/** The RLP stays sound, so that the checks behind it are reached. */
function damageItems(random, items) {
  const at = random.below(items.length);
  if (items[at]?.[0] && Array.isArray(items[at]))
    return items.with(at, damageItems(random, items[at]));
  return items.toSpliced(at, random.below(2), ...random.list(0, 1, () => random.pick(ITEMS)));
}

export function someRawTransaction(random) {
  const transaction = someTransaction(random);
  const s = toHex(1 + random.below(999));
  const signature = random.oneIn(8) ? { r: R, s, v: BigInt(27 + random.below(2)) } : undefined;
  const raw = serializeTransaction(transaction, signature);
  if (random.oneIn(6)) return { raw, signingHash: keccak256(serializeTransaction(transaction)) };
  if (random.oneIn(2)) return { raw: damageBytes(random, raw) };
  return { raw: concat([headOf(raw), toRlp(damageItems(random, itemsOf(raw)))]) };
}

const quantity = (number) => (number ? toHex(number).replace(/^0x(.(?:..)*)$/, '0x0$1') : '0x');

/** The items that were signed, from the parsed fields and as the EIPs list them. */
function signedItems(parsed) {
  const { type, chainId, nonce, gas, to, value, data, accessList, authorizationList } = parsed;
  const fees = type < 2 ? [parsed.gasPrice] : [parsed.maxPriorityFeePerGas, parsed.maxFeePerGas];
  const call = [...[nonce, ...fees, gas].map(quantity), to ?? '0x', quantity(value), data];
  if (type === 0) return chainId === null ? call : [...call, quantity(chainId), '0x', '0x'];
  const items = [quantity(chainId), ...call, accessList.map(Object.values)];
  if (type === 3) items.push(quantity(parsed.maxFeePerBlobGas), parsed.blobVersionedHashes);
  const authorization = ({ chainId, address, nonce, yParity, r, s }) => [
    quantity(chainId),
    address,
    ...[nonce, yParity, BigInt(r), BigInt(s)].map(quantity),
  ];
  return type === 4 ? [...items, authorizationList.map(authorization)] : items;
}

export const rawTransactions = {
  make: someRawTransaction,
  check({ raw, signingHash }) {
    const { value: parsed, error } = outcomeOf(() => parseTransaction(raw));
    const explained = checked(raw);
    if (explained.kind === 'transaction') assert.equal(explained.error?.code, error?.code);
    else assert(error, 'explain took a transaction for something else');
    if (signingHash) assert.equal(parsed?.signingHash, signingHash, error);
    if (error) return false;
    const [items, signed] = [itemsOf(raw), signedItems(parsed)];
    assert.equal(concat([headOf(raw), toRlp(items)]), raw);
    const count = parsed.type === 0 ? 6 : signed.length;
    assert.deepEqual(items.slice(0, count), signed.slice(0, count));
    assert.equal(parsed.signingHash, keccak256(concat([headOf(raw), toRlp(signed)])));
    if (parsed.from) assert.equal(parsed.hash, keccak256(raw));
    return true;
  },
};
