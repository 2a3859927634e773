// A sound call of every function and method, with every option, for junk to be put into.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import * as solwire from '../../src/index.js';
import * as math from '../../src/math/index.js';
import { merkleTree } from '../../src/merkle/index.js';
import { recoverPublicKey, splitSignature } from '../../src/signature/index.js';
import { storage } from '../../src/storage/index.js';
import { ANN, asLines, log, TRANSFER_CALL, word } from '../files/records/samples.js';
import { someOperation, someSafeTransaction } from '../transaction/samples.js';
import { Random } from './random.js';

const limits = { depth: 8, outputBytes: 9999 };
const decoding = { mode: 'strict', checksum: true, limits };
const types = [{ name: 'a', type: 'tuple[]', components: ['uint8 n', 'string s'] }, 'bytes1'];
const values = [[{ n: 1, s: 'x' }], '0x01'];
const data = solwire.encode(types, values);
const item = { type: 'function', name: 'f', inputs: [{ name: 'n', type: 'uint8' }], outputs: [] };
const abi = [item, 'event E(uint8 indexed n); error No(uint8 n); constructor(uint8 n); g()(bool)'];
const token = solwire.contract(abi);
const [call, emitted] = [token.encodeCall('f', [1]), token.encodeLog('E', [1])];

const hash = word(1);
// The x of secp256k1's generator is the r of a signature that some key has made.
const R = '0x79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798';
const signature = `${R}${word(2).slice(2)}1b`;
const publicKey = recoverPublicKey(hash, signature);
const structs = { S: [{ name: 'n', type: 'uint8[]' }] };
const domain = { name: 'A', version: '1', chainId: 1, verifyingContract: ANN, salt: hash };
const typedData = { domain, types: structs, primaryType: 'S', message: { n: [1] } };

const tree = merkleTree('uint8', [[1], [2]]);
const scheme = { scheme: undefined };
const layout = {
  storage: [{ label: 'm', slot: '0', offset: 0, type: 'm', contract: 'A.sol:A' }],
  types: {
    m: { encoding: 'mapping', label: 'mapping(S)', numberOfBytes: '32', key: 'u', value: 's' },
    s: {
      encoding: 'inplace',
      label: 'struct S',
      numberOfBytes: '32',
      members: [{ label: 'a', slot: '0', offset: 0, type: 'a' }],
    },
    a: { encoding: 'dynamic_array', label: 'uint8[]', numberOfBytes: '32', base: 'u' },
    u: { encoding: 'inplace', label: 'uint8', numberOfBytes: '1' },
  },
};
const layoutOptions = {
  contract: undefined,
  roots: { r: { type: 'S', slot: 9 } },
  valueTypes: { V: 'uint8' },
  limits,
};

const folder = mkdtempSync(join(tmpdir(), 'solwire-'));
afterAll(() => rmSync(folder, { recursive: true }));
writeFileSync(join(folder, 'abi.json'), JSON.stringify([item]));
writeFileSync(join(folder, 'layout.json'), JSON.stringify(layout));
writeFileSync(join(folder, 'logs'), asLines([log(1)]));
writeFileSync(join(folder, 'calls'), asLines([{ to: ANN, input: TRANSFER_CALL }]));
const traces = join(folder, 'traces');
writeFileSync(traces, asLines([{ type: 'CALL', from: ANN, to: ANN, input: TRANSFER_CALL }]));
const [logs, calls, out] = ['logs', 'calls', 'out'].map((name) => join(folder, name));
const reading = {
  ...decoding,
  abi: [],
  abiByAddress: { [ANN]: abi },
  builtIn: false,
  addresses: [ANN],
};
const writing = { builtIn: false, format: 'jsonl', threads: 1, onProgress: undefined };
const number = { name: 'N', bits: 64, signed: true, rounding: 'floor' };

/** Arguments by the name of the export. */
export const FUNCTIONS = {
  checksumAddress: [ANN],
  codec: [types, decoding],
  concat: [['0x01']],
  contract: [abi, decoding],
  create2Address: [{ deployer: ANN, salt: hash, initCode: '0x00', initCodeHash: undefined }],
  createAddress: [{ deployer: ANN, nonce: 1 }],
  decode: [types, data, decoding],
  decodePacked: [['uint8'], '0x01', decoding],
  encode: [types, values, { limits }],
  encodeCall: [item, { n: 1 }],
  encodePacked: [
    ['fixed8x1[]', 'address'],
    [['1'], ANN],
  ],
  encodeWithSelector: ['0x01020304', types, values],
  encodeWithSignature: ['f(bool)', [true]],
  formatAbi: [{ abi }, { limits, onSkip() {} }],
  formatUnits: [1n, 18],
  hashPacked: [['bytes'], ['0x01']],
  hexToInteger: ['0x01', { signed: true }],
  hexToText: ['0x61'],
  integerToHex: [1, { size: 2, signed: true }],
  interfaceId: [abi, { name: undefined, exclude: [] }],
  isAddress: [ANN],
  keccak256: ['0x'],
  padLeft: ['0x01', 2],
  padRight: ['0x01', 2],
  parseAbi: [{ contracts: { 'A.sol': { A: { abi } } } }, { limits }],
  parseUnits: ['1.5', 18, undefined],
  ripemd160: ['0x'],
  selector: [item],
  sha256: ['0x'],
  textToHex: ['a'],
  toBytes: ['0x'],
  toHex: ['0x'],
  toJson: [{ id: 1n }, 2],
  topic: [item],

  readAbiFile: [join(folder, 'abi.json')],
  readCalls: [[calls], { builtIn: false, abi, functions: ['f'] }],
  readLayoutFile: [join(folder, 'layout.json')],
  readLogs: [[logs], { ...reading, events: ['E'] }],
  writeCalls: [calls, out, writing],
  readAbisByAddress: ['test/fixtures/exports/abi-map.json'],
  readTraces: [[traces], { builtIn: false, abi, keep: ['gas'], onWarning() {} }],
  writeTraces: [traces, out, writing],
  writeLogs: [logs, out, writing],

  explain: [
    emitted,
    {
      ...decoding,
      abi,
      builtIn: false,
      types: undefined,
      packed: undefined,
      result: undefined,
      error: undefined,
      event: 'E',
      depth: 1,
    },
  ],
  findPackedCollision: [['string', 'string']],
  guessTypes: [data],
  review: [
    { to: ANN, value: 1, data: call, operation: 0, nonce: 1, safeTxHash: hash },
    {
      abi,
      chainId: 1,
      safe: ANN,
      nonce: 1,
      safeVersion: '1.4.1',
      entryPoint: '0.7',
      tokens: { tokens: [{ chainId: 1, address: ANN, symbol: 'A', decimals: 6 }] },
    },
  ],

  addmod: [1, 2, 3],
  fixedPoint: [{ ...number, decimals: 2, fractionBits: undefined }],
  int: [8],
  mulDiv: [1, 2, 3, 'ceil'],
  mulmod: [1, 2, 3],
  namedInteger: [number],
  sqrt: [4],
  uint: [8],

  leafHash: [types, values, scheme],
  loadMerkleTree: [tree.dump()],
  merkleTree: [['uint8'], [[1]], { ...scheme, sortLeaves: true }],
  verifyMultiProof: [tree.root, 'uint8', tree.multiProof([0]), scheme],
  verifyProof: [tree.root, 'uint8', [1], tree.proof(0), scheme],

  compressPublicKey: [publicKey],
  decompressPublicKey: [publicKey],
  domainSeparator: [domain],
  ecrecover: [hash, 27, R, 2],
  encodeType: [structs, 'S'],
  hashMessage: [{ raw: '0x' }, { prefix: 'klaytn' }],
  hashStruct: [structs, 'S', { n: [1] }, { limits }],
  hashTypedData: [typedData, { limits }],
  isPublicKey: [publicKey],
  joinSignature: [splitSignature(signature), { compact: true }],
  publicKeyToAddress: [publicKey],
  recover: [hash, signature, { lowS: true, checksum: true }],
  recoverPublicKey: [hash, signature, { lowS: true }],
  splitSignature: [signature],
  typedDataSteps: [typedData, { limits, missingDomainType: 'infer' }],
  verifySignature: [hash, signature, ANN, { lowS: true }],

  parseTransaction: ['0x02cb01078080825208808080c0'],
  safeHashes: [someSafeTransaction(new Random(1)), { safe: ANN, chainId: 1, version: '1.4.1' }],
  userOperationHash: [
    { ...someOperation(new Random(1)), initCode: undefined, eip7702Auth: { address: ANN } },
    { entryPoint: ANN, chainId: 1, version: '0.8' },
  ],

  compile: [{ 'A.sol': '' }, { root: undefined, solc: undefined, settings: undefined }],
  evaluate: [
    '1',
    { source: undefined, root: undefined, unchecked: true, gas: 99_999, checksum: true },
  ],

  addSlots: [1, 2],
  arraySlot: [1, 2, { size: 1, fixed: true }],
  bytesSlots: [1, word(65)],
  checkUpgrade: [
    layout,
    { storageLayout: layout },
    { ...layoutOptions, newContract: undefined, accept: [], strict: true },
  ],
  dataSlot: [1],
  eip1967Slot: ['admin'],
  erc7201Slot: ['a'],
  mappingSlot: [1, ['uint8'], [1]],
  selectorClashes: [{ A: abi }],
  storage: [layout, { ...decoding, ...layoutOptions, concurrency: 1 }],
};

/** The methods of a number type all take a few numbers, or text, and perhaps a way of rounding. */
const arithmeticOf = (type) => [
  type,
  Object.fromEntries(
    Object.keys(type)
      .filter((name) => typeof type[name] === 'function')
      .map((name) => [
        name,
        Array.from({ length: type[name].length }, (_, i) => arithmeticArgument(type, name, i)),
      ]),
  ),
];

function arithmeticArgument(type, name, index) {
  if (name === 'from' && index === 0) return type;
  const numbers = { mulDiv: 3, parse: 1, toInteger: 1 }[name] ?? 2;
  return index >= numbers ? undefined : name === 'parse' ? '1' : 1n;
}

/** Objects that the functions give, each with arguments by the name of the method. */
export const OBJECTS = {
  codec: [solwire.codec(types), { encode: [values], decode: [data] }],
  contract: [
    token,
    {
      encodeCall: ['f', [1]],
      decodeCall: [call, 'f'],
      tryDecodeCall: [call],
      encodeResult: ['g', [true]],
      decodeResult: ['g', hash],
      encodeLog: ['E', { n: 1 }],
      decodeLog: [emitted, 'E'],
      tryDecodeLog: [emitted],
      topics: ['E', { n: [1] }],
      encodeError: ['No', [1]],
      decodeError: [token.encodeError('No', [1])],
      encodeDeploy: ['0x00', [1]],
      decodeDeploy: [token.encodeDeploy('0x00', [1]), '0x00'],
    },
  ],
  merkleTree: [
    tree,
    {
      values: [0],
      indexOf: [[1]],
      leafHash: [[1]],
      proof: [[1]],
      multiProof: [[0, [2]]],
      dump: [],
    },
  ],
  storage: [
    storage(layout),
    {
      locate: [['m', 1, 'a', 0]],
      read: ['m[1]', () => hash],
      encode: ['m[1].a', [1], () => hash],
      identify: [hash, { keys: [1], preimages: [hash] }],
      diff: [{ 0: hash }, { [hash]: hash }, { keys: [1] }],
    },
  ],
  int: arithmeticOf(math.int(64)),
  unchecked: arithmeticOf(math.int(64).unchecked),
  fixedPoint: arithmeticOf(math.fixedPoint({ decimals: 2, signed: true })),
  namedInteger: arithmeticOf(math.namedInteger(number)),
};
