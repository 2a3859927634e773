import {
  isSimplifiedStructFormat,
  mapStructNameAndType,
  mapStructToCoderFormat,
  mapTypes,
} from '../shared/parameters.js';
import {
  decodeFunctionCall,
  decodeLog,
  decodeParameter,
  decodeParameters,
  decodeParametersWith,
} from '../web3-1/abi-decode.js';
import {
  encodeContractDeploy,
  encodeFunctionCall,
  encodeParameter,
  encodeParameters,
  formatParam,
} from '../web3-1/abi-encode.js';
import { encodeEventSignature, encodeFunctionSignature } from '../web3-1/abi-signatures.js';

/** What caver-js has as `caver.abi`. */
export const abi = {
  encodeFunctionSignature,
  encodeEventSignature,
  encodeParameter,
  encodeParameters,
  encodeFunctionCall,
  encodeContractDeploy,
  decodeParameter,
  decodeParameters,
  decodeParametersWith,
  decodeFunctionCall,
  decodeLog,
  formatParam,
  mapTypes,
  isSimplifiedStructFormat,
  mapStructNameAndType,
  mapStructToCoderFormat,
};
