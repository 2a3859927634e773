// The shapes that the codec rows measure, each with many distinct values from a seeded generator.
import { parseAbiParameters } from 'viem';

let state = 0x2545f491;
function random(below) {
  state ^= state << 13;
  state ^= state >>> 17;
  state ^= state << 5;
  return (state >>> 0) % below;
}

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
export const randomBytes = (size) => Uint8Array.from({ length: size }, () => random(256));
/** A flat string, as JSON.parse would give it. */
export const flat = (text) => JSON.parse(JSON.stringify(text));
export const randomHex = (size) =>
  flat(`0x${times(2 * size, () => random(16).toString(16)).join('')}`);
const integer = (bytes) => BigInt(randomHex(bytes));
/** Token amounts mostly take 3 to 12 bytes; one in ten is a whole word, like an ID or an allowance. */
export const amount = () => integer(random(10) === 0 ? 32 : 3 + random(10));

const shape = (name, text, count, make) => ({
  name,
  text,
  parameters: parseAbiParameters(text),
  values: times(count, make),
});

export const SHAPES = [
  shape('(address,uint256)', 'address to, uint256 amount', 2000, () => [randomHex(20), amount()]),
  shape('20 calls', '(address target, bool allowFailure, bytes callData)[] calls', 100, () => [
    times(20, () => ({
      target: randomHex(20),
      allowFailure: random(2) === 0,
      callData: randomHex(4 + 32 * random(5)),
    })),
  ]),
  shape(
    'order of 4 items',
    '(address maker, (uint8 kind, address token, uint256 id, uint256 amount)[] items, uint64 expiry, bytes32 salt, string memo, bytes signature) order',
    300,
    (i) => [
      {
        maker: randomHex(20),
        items: times(4, () => ({
          kind: random(4),
          token: randomHex(20),
          id: integer(2),
          amount: amount(),
        })),
        expiry: integer(4),
        salt: randomHex(32),
        memo: flat(`order number ${i}`),
        signature: randomHex(65),
      },
    ],
  ),
  shape('uint256[1000]', 'uint256[1000] amounts', 10, () => [times(1000, amount)]),
];
