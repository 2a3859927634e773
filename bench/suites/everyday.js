// What applications do besides decoding: one call from an ABI, large arguments, signatures and units.
import * as ethers from 'ethers';
import * as ox from 'ox';
import * as viem from 'viem';
import * as solwire from '../../dist/index.js';
import { hashMessage, hashTypedData, recover } from '../../dist/signature.js';
import { printResults, race } from '../harness.js';
import { portableCodecs } from '../rivals/portable.js';
import { subsquidCodec } from '../rivals/subsquid.js';
import { amount, flat, randomHex, times } from '../shapes.js';

const { checksumAddress, codec, contract, encodeCall, selector } = solwire;
const ACCOUNTS = times(500, () => flat(checksumAddress(randomHex(20))));
const account = (i) => ACCOUNTS[i % ACCOUNTS.length];

/** Nothing is prepared here, for any contender. */
function unpreparedRows() {
  const transfers = times(500, (i) => [account(i), amount()]);
  const balances = times(500, () => flat(solwire.encode('uint256', [amount()])));
  const signature = 'function transfer(address to, uint256 amount)';
  const callRow = (name, abi) => ({
    name: `\`contract(abi).encodeCall\` made anew, ${name}`,
    inputs: transfers,
    contenders: {
      solwire: (args) => contract(abi).encodeCall('transfer', args),
      viem: (args) => viem.encodeFunctionData({ abi, functionName: 'transfer', args }),
      ox: (args) => ox.AbiFunction.encodeData(ox.AbiFunction.fromAbi(abi, 'transfer'), args),
    },
  });
  const abi = viem.erc20Abi;
  return [
    callRow('ERC-20', abi),
    callRow('ERC-20 and ERC-4626', [...abi, ...viem.erc4626Abi]),
    {
      name: '`contract(abi).decodeResult` made anew',
      inputs: balances,
      contenders: {
        solwire: (data) => contract(abi).decodeResult('balanceOf', data)[0],
        viem: (data) => viem.decodeFunctionResult({ abi, functionName: 'balanceOf', data }),
      },
    },
    {
      name: '`encodeCall` from a signature',
      inputs: transfers,
      contenders: {
        solwire: (args) => encodeCall(signature, args),
        viem: (args) => viem.encodeFunctionData({ abi: viem.parseAbi([signature]), args }),
        ox: (args) => ox.AbiFunction.encodeData(ox.AbiFunction.from(signature), args),
      },
    },
    {
      name: '`selector` of a new signature',
      inputs: times(10_000, (i) => flat(`function send${i}(address to, uint256 amount)`)),
      contenders: {
        solwire: selector,
        viem: (text) => viem.toFunctionSelector(text),
        ox: (text) => ox.AbiFunction.getSelector(text),
      },
    },
  ];
}

function largeArgumentRows() {
  return [
    ['500 checksummed addresses that recur', 'address[]', () => ACCOUNTS.toSorted()],
    ['1,000 full words', 'uint256[1000]', () => times(1000, () => BigInt(randomHex(32)))],
    ['bytes32[1000]', 'bytes32[1000]', () => times(1000, () => randomHex(32))],
    ['string[1000]', 'string[1000]', () => times(1000, (i) => flat(`element number ${i}`))],
    ['uint256[10000]', 'uint256[10000]', () => times(10_000, amount)],
    ['128 kB of bytes', 'bytes', () => randomHex(128 * 1024)],
  ].map(([name, type, make]) => {
    const parameters = [{ type, name: 'value' }];
    const { viem: viemEncode, ox: oxEncode } = portableCodecs(parameters).encode;
    return {
      name: `Encode ${name}`,
      inputs: times(4, () => [make()]),
      contenders: {
        solwire: codec(parameters).encode,
        viem: viemEncode,
        ox: oxEncode,
        subsquid: subsquidCodec(parameters).encode,
      },
    };
  });
}

function signatureRows() {
  const members = viem.parseAbiParameters(
    'address owner, address spender, uint256 value, uint256 nonce, uint256 deadline',
  );
  const permits = times(200, (i) => ({
    domain: { name: 'Token', version: '1', chainId: 1, verifyingContract: account(0) },
    types: { Permit: members },
    primaryType: 'Permit',
    message: {
      owner: account(i),
      spender: account(1),
      value: amount(),
      nonce: BigInt(i),
      deadline: 1_800_000_000n,
    },
  }));
  const signed = times(20, () => {
    const payload = randomHex(32);
    const privateKey = randomHex(32);
    return [payload, ox.Signature.toHex(ox.Secp256k1.sign({ payload, privateKey }))];
  });
  return [
    {
      name: 'Hash a permit as typed data',
      inputs: permits,
      contenders: {
        solwire: (permit) => hashTypedData(permit),
        viem: viem.hashTypedData,
        ox: ox.TypedData.getSignPayload,
        ethers: (it) => ethers.TypedDataEncoder.hash(it.domain, it.types, it.message),
      },
    },
    {
      name: 'Hash a message',
      inputs: times(500, (i) => flat(`Sign in to the application. Nonce: ${i}`)),
      contenders: {
        solwire: hashMessage,
        viem: (text) => viem.hashMessage(text),
        ethers: ethers.hashMessage,
      },
    },
    {
      name: 'Recover a signer',
      inputs: signed,
      contenders: {
        solwire: ([hash, signature]) => recover(hash, signature),
        ox: ([payload, signature]) =>
          ox.Secp256k1.recoverAddress({ payload, signature: ox.Signature.fromHex(signature) }),
        ethers: ([hash, signature]) => ethers.recoverAddress(hash, signature),
      },
    },
  ];
}

function valueRows() {
  const amounts = times(2000, () => BigInt(randomHex(10)));
  const addressChecks = {
    solwire: solwire.isAddress,
    viem: (text) => viem.isAddress(text),
    ox: (text) => ox.Address.validate(text),
    ethers: ethers.isAddress,
  };
  return [
    {
      name: '`parseUnits`',
      inputs: amounts.map((value) => flat(viem.formatUnits(value, 18))),
      contenders: {
        solwire: (text) => solwire.parseUnits(text, 18),
        viem: (text) => viem.parseUnits(text, 18),
        ox: (text) => ox.Value.from(text, 18),
        ethers: (text) => ethers.parseUnits(text, 18),
      },
    },
    {
      name: '`formatUnits`',
      inputs: amounts,
      contenders: {
        solwire: (value) => solwire.formatUnits(value, 18),
        viem: (value) => viem.formatUnits(value, 18),
        ox: (value) => ox.Value.format(value, 18),
        ethers: (value) => ethers.formatUnits(value, 18),
      },
    },
    { name: '`isAddress`, checksummed, recurring', inputs: ACCOUNTS, contenders: addressChecks },
    {
      name: '`isAddress`, lower case, each new',
      inputs: times(40_000, () => randomHex(20)),
      contenders: addressChecks,
    },
  ];
}

export default async function () {
  printResults(
    race([...unpreparedRows(), ...largeArgumentRows(), ...signatureRows(), ...valueRows()]),
  );
}
