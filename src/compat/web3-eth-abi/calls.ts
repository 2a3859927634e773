import { hasHexPrefix } from '../../bytes/hex.js';
import type { DecodedParams } from '../shared/result.js';
import type { AbiConstructorFragment, AbiFunctionFragment } from '../web3-utils/abi-types.js';
import { invalid, Web3Error } from '../web3-utils/errors.js';
import { isOfType, jsonInterfaceMethodToString } from './fragments.js';
import { decodeParameters, encodeParameters } from './parameters.js';
import { encodeFunctionSignature } from './signatures.js';

/** Calldata: the selector, and then the arguments. */
export function encodeFunctionCall(jsonInterface: AbiFunctionFragment, params: unknown[]): string {
  if (!isOfType(jsonInterface, 'function')) {
    throw invalid('an ABI entry of type "function"', jsonInterface, 'AbiError');
  }
  const data = encodeParameters(jsonInterface.inputs ?? [], params ?? []);
  return encodeFunctionSignature(jsonInterface) + data.slice(2);
}

/** The arguments in calldata, and the signature as `__method__`. The selector is not checked. */
export function decodeFunctionCall(
  functionsAbi: AbiFunctionFragment | AbiConstructorFragment,
  data: string,
  methodSignatureProvided = true,
): DecodedParams & { __method__: string } {
  const { inputs } = functionsAbi;
  if (!inputs) throw new Web3Error('Web3ContractError', 'the ABI entry has no "inputs"');
  const hasSelector = methodSignatureProvided && data?.length >= 10 && hasHexPrefix(data);
  const values = decodeParameters(inputs, hasSelector ? data.slice(10) : data);
  return Object.assign(values, { __method__: jsonInterfaceMethodToString(functionsAbi) });
}

/** What a function returned: the value itself if there is one, and null if there is no data. */
export function decodeFunctionReturn(
  functionsAbi: AbiFunctionFragment,
  returnValues?: string,
): unknown {
  if (functionsAbi.type === 'constructor') return returnValues;
  if (!returnValues || !functionsAbi.outputs) return null;
  if (typeof returnValues !== 'string' || !hasHexPrefix(returnValues)) {
    throw invalid('0x hex', returnValues, 'AbiError');
  }
  const values = decodeParameters(functionsAbi.outputs, returnValues);
  return values.__length__ === 1 ? values[0] : values;
}
