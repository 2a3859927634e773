// The rivals that run in a browser too, each prepared as well as its interface allows.

import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js';
import { AbiCoder, ParamType } from 'ethers';
import { createContract } from 'micro-eth-signer/abi.js';
import { AbiParameters } from 'ox';
import { decodeAbiParameters, encodeAbiParameters } from 'viem';

/** Decoders and encoders for a list of JSON parameters, by rival. */
export function portableCodecs(parameters) {
  const coder = AbiCoder.defaultAbiCoder();
  const paramTypes = parameters.map((parameter) => ParamType.from(parameter));
  const { f: micro } = createContract([
    { type: 'function', name: 'f', inputs: parameters, outputs: parameters },
  ]);
  const lone = parameters.length === 1;
  const microInput = (values) =>
    lone ? values[0] : { [parameters[0].name]: values[0], [parameters[1].name]: values[1] };
  return {
    decode: {
      viem: (data) => decodeAbiParameters(parameters, data),
      ox: (data) => AbiParameters.decode(parameters, data, { checksumAddress: false }),
      ethers: (data) => coder.decode(paramTypes, data),
      'micro-eth-signer': (data) => {
        const values = micro.decodeOutput(hexToBytes(data.slice(2)));
        return lone ? [values] : values;
      },
    },
    encode: {
      viem: (values) => encodeAbiParameters(parameters, values),
      ox: (values) => AbiParameters.encode(parameters, values),
      ethers: (values) => coder.encode(paramTypes, values),
      'micro-eth-signer': withOwnForm(
        toMicroValue,
        (values) => `0x${bytesToHex(micro.encodeInput(microInput(values)).subarray(4))}`,
      ),
    },
  };
}

/** micro-eth-signer takes bytes as arrays and every integer as a bigint. */
function toMicroValue(value) {
  if (typeof value === 'number') return BigInt(value);
  if (typeof value === 'string' && value.startsWith('0x') && value.length !== 42)
    return hexToBytes(value.slice(2));
  if (typeof value !== 'object') return value;
  if (Array.isArray(value)) return value.map(toMicroValue);
  return Object.fromEntries(
    Object.entries(value).map(([key, member]) => [key, toMicroValue(member)]),
  );
}

/** Converts each input once, during the check for equal results, so that it is not timed. */
export function withOwnForm(convert, run) {
  const converted = new Map();
  return (input) => run(converted.get(input) ?? converted.set(input, convert(input)).get(input));
}
