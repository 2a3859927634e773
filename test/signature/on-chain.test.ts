import { decodeFunctionResult, encodeFunctionData, parseSignature, toHex } from 'viem';
import { expect, test } from 'vitest';
import { hashPacked } from '../../src/index.js';
import {
  domainSeparator,
  ecrecover,
  hashMessage,
  hashStruct,
  hashTypedData,
  joinSignature,
  recover,
  splitSignature,
  verifySignature,
} from '../../src/signature/index.js';
import { deploy } from '../support/judge.js';
import { highTwin, ORDER, PERMIT_TYPES, signerOf, structs } from './signer.js';

const signer = signerOf(0);
const judge = await deploy(`
    import "@openzeppelin/contracts/utils/cryptography/MessageHashUtils.sol";
    import "@openzeppelin/contracts/token/ERC20/extensions/ERC20Permit.sol";
    contract Judge is ERC20Permit {
      constructor() ERC20("Token", "T") ERC20Permit("Token") {}
      function packedSigner(address who, bytes32 id, bytes memory signature) external pure returns (address) {
        return ECDSA.recover(keccak256(abi.encodePacked(who, id)), signature);
      }
      function hashSigner(bytes32 hash, bytes32 r, bytes32 vs) external pure returns (address) {
        return ECDSA.recover(MessageHashUtils.toEthSignedMessageHash(hash), r, vs);
      }
      function textSigner(string memory text, bytes memory signature) external pure returns (address) {
        return ECDSA.recover(MessageHashUtils.toEthSignedMessageHash(bytes(text)), signature);
      }
      function klaytnHash(string memory text) external pure returns (bytes32) {
        return keccak256(abi.encodePacked("\\x19Klaytn Signed Message:\\n", "3", text));
      }
      function precompile(bytes32 hash, uint256 v, uint256 r, uint256 s) external view returns (address) {
        (, bytes memory result) = address(1).staticcall(abi.encode(hash, v, r, s));
        return result.length == 0 ? address(0) : abi.decode(result, (address));
      }
      struct Tree { int8 v; Tree[] kids; }
      function hashTree(Tree memory tree) internal pure returns (bytes32) {
        bytes32[] memory kids = new bytes32[](tree.kids.length);
        for (uint i; i < kids.length; i++) kids[i] = hashTree(tree.kids[i]);
        return keccak256(abi.encode(keccak256("Tree(int8 v,Tree[] kids)"), tree.v, keccak256(abi.encodePacked(kids))));
      }
      function treeHash() external pure returns (bytes32) {
        Tree memory tree = Tree(-1, new Tree[](2));
        tree.kids[1].v = 5;
        return hashTree(tree);
      }
    }`);

async function ask(functionName, ...args) {
  const { abi, call } = judge;
  const { failure, data } = await call(encodeFunctionData({ abi, functionName, args }));
  const result = failure ?? decodeFunctionResult({ abi, functionName, data });
  return typeof result === 'string' ? result.toLowerCase() : result;
}

const address = signer.address.toLowerCase();
const id = toHex(7, { size: 32 });

test('a signed packed hash', async () => {
  const hash = hashPacked('address, bytes32', [address, id]);
  const signature = await signer.sign({ hash });
  expect(recover(hash, signature)).toBe(address);
  expect(await ask('packedSigner', address, id, signature)).toBe(address);
});

test.each(['', 'naïve 🚀', id, 'x'.repeat(1000)])('signed text %#', async (message) => {
  const signature = await signer.sign({ hash: hashMessage(message) });
  expect(signature).toBe(await signer.signMessage({ message }));
  expect(await ask('textSigner', message, signature)).toBe(address);
});

test('a hash signed as a message, in the compact form', async () => {
  const compact = joinSignature(await signer.signMessage({ message: { raw: id } }), {
    compact: true,
  });
  expect(recover(hashMessage({ raw: id }), compact)).toBe(address);
  expect(await ask('hashSigner', id, compact.slice(0, 66), `0x${compact.slice(66)}`)).toBe(address);
});

test('Klaytn’s prefix, by name or spelt out', async () => {
  const expected = await ask('klaytnHash', 'é\0');
  expect(hashMessage('é\0', { prefix: 'klaytn' })).toBe(expected);
  expect(hashMessage('é\0', { prefix: '\x19Klaytn Signed Message:\n' })).toBe(expected);
});

test('a permit', async () => {
  const domain = { name: 'Token', version: '1', chainId: 1, verifyingContract: judge.address };
  const [spender, value, deadline] = [signerOf(1).address, 10n ** 20n, 2n ** 40n];
  const message = { owner: address, spender, value, nonce: 0, deadline };
  const permit = { domain, types: PERMIT_TYPES, primaryType: 'Permit', message };
  const signature = await signer.signTypedData(permit);
  expect(verifySignature(hashTypedData(permit), signature, signer.address)).toBe(true);
  expect(domainSeparator(domain)).toBe(await ask('DOMAIN_SEPARATOR'));
  const { v, r, s } = splitSignature(signature);
  await ask('permit', address, spender, value, deadline, v, r, s);
  expect(await ask('allowance', address, spender)).toBe(value);
});

test('a recursive struct', async () => {
  const tree = { v: -1, kids: [0, 5].map((v) => ({ v, kids: [] })) };
  expect(hashStruct(structs({ Tree: 'int8 v,Tree[] kids' }), 'Tree', tree)).toBe(
    await ask('treeHash'),
  );
});

test('ecrecover is the precompile', async () => {
  const low = parseSignature(await signer.sign({ hash: id }));
  const [r, s, high] = [BigInt(low.r), BigInt(low.s), highTwin(low)];
  // With the generator for R and the hash for s, the key is the point at infinity.
  const generatorX = 0x79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798n;
  const cases = [
    ...[0n, 1n, 26n, 27n, 28n, 29n, 37n, 256n + 27n, 2n ** 255n + 28n].map((v) => [id, v, r, s]),
    ...[0n, 1n, 5n, ORDER - 1n, ORDER, 2n ** 256n - 1n].flatMap((edge) => [
      [id, 27n, edge, s],
      [id, 28n, r, edge],
      [toHex(edge, { size: 32 }), 27n, r, s],
    ]),
    [id, BigInt(high.v), r, high.s],
    [id, 27n, generatorX, 7n],
  ];
  for (const args of cases) {
    expect(ecrecover(...args), args.join()).toBe(await ask('precompile', ...args));
  }
  expect(ecrecover(id, high.v, r, high.s)).toBe(address);
});
