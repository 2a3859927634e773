export { hashMessage, type Message, type MessageOptions } from './message.js';
export {
  compressPublicKey,
  decompressPublicKey,
  isPublicKey,
  publicKeyToAddress,
} from './public-key.js';
export {
  ecrecover,
  type RecoverOptions,
  recover,
  recoverPublicKey,
  verifySignature,
} from './recover.js';
export { joinSignature, type Signature, type SignatureParts, splitSignature } from './signature.js';
export type { StructMember, StructTypes } from './struct-types.js';
export {
  type Domain,
  domainSeparator,
  encodeType,
  hashStruct,
  hashTypedData,
  type StructSteps,
  type TypedData,
  type TypedDataOptions,
  type TypedDataSteps,
  typedDataSteps,
} from './typed-data.js';
