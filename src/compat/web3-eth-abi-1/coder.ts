export {
  isSimplifiedStructFormat,
  mapStructNameAndType,
  mapStructToCoderFormat,
  mapTypes,
} from '../shared/parameters.js';
export {
  encodeFunctionCall,
  encodeParameter,
  encodeParameters,
  formatParam,
} from '../web3-1/abi-encode.js';
export { encodeEventSignature, encodeFunctionSignature } from '../web3-1/abi-signatures.js';
export { decodeLog, decodeParameter, decodeParameters, decodeParametersWith } from './decoders.js';
