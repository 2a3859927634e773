// The rows that run both in Node and in a browser.
import { keccak_256 } from '@noble/hashes/sha3.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import * as ethers from 'ethers';
import { createKeccak } from 'hash-wasm';
import { AbiParameters, Address, Engine, Hash } from 'ox';
import * as oxWasm from 'ox/wasm';
import * as viem from 'viem';
import { checksumAddress, codec, hashPacked, keccak256 } from '../dist/index.js';
import { portableCodecs } from './rivals/portable.js';
import { flat, randomBytes, randomHex, SHAPES, times } from './shapes.js';

/** `moreRivals(shape)` may add `{ decode, encode }` contenders. */
export function codecRows(moreRivals = () => ({})) {
  const rows = SHAPES.map((shape) => {
    const { name, parameters, values } = shape;
    const ours = codec(parameters);
    const [portable, more] = [portableCodecs(parameters), moreRivals(shape)];
    const encodings = values.map((list) => flat(viem.encodeAbiParameters(parameters, list)));
    return [
      {
        name: `Decode ${name}`,
        inputs: encodings,
        native: {
          parameters,
          inputs: encodings.map((data) => ({ data })),
          decode: ({ data }) => ours.decode(data),
        },
        contenders: { solwire: ours.decode, ...portable.decode, ...more.decode },
      },
      {
        name: `Encode ${name}`,
        inputs: values,
        contenders: { solwire: ours.encode, ...portable.encode, ...more.encode },
      },
    ];
  });
  return [...rows.map(([decode]) => decode), ...rows.map(([, encode]) => encode)];
}

export async function hashRows() {
  // From here on, all of ox hashes in WebAssembly.
  Engine.set({ Hash: await oxWasm.Hash.engine() });
  const hasher = await createKeccak(256);
  const hashes = {
    solwire: keccak256,
    'ox/wasm': (bytes) => Hash.keccak256(bytes, { as: 'Hex' }),
    'hash-wasm': (bytes) => `0x${hasher.init().update(bytes).digest('hex')}`,
    noble: (bytes) => `0x${bytesToHex(keccak_256(bytes))}`,
  };
  const types = ['address', 'bytes32'];
  return [
    {
      name: 'keccak256, 64 bytes',
      inputs: times(2000, () => randomBytes(64)),
      contenders: hashes,
    },
    {
      name: 'keccak256, 1 MiB',
      inputs: times(2, () => randomBytes(2 ** 20)),
      contenders: hashes,
    },
    {
      name: 'hashPacked(address, bytes32)',
      inputs: times(2000, () => [randomHex(20), randomHex(32)]),
      contenders: {
        solwire: (values) => hashPacked(types, values),
        viem: (values) => viem.keccak256(viem.encodePacked(types, values)),
        'ox/wasm': (values) => Hash.keccak256(AbiParameters.encodePacked(types, values)),
        ethers: (values) => ethers.solidityPackedKeccak256(types, values),
      },
    },
    {
      name: 'checksumAddress',
      // More addresses than any contender's cache holds.
      inputs: times(40_000, () => randomHex(20)),
      compare: String,
      contenders: {
        solwire: checksumAddress,
        viem: (address) => viem.checksumAddress(address),
        'ox/wasm': (address) => Address.checksum(address),
      },
    },
  ];
}
