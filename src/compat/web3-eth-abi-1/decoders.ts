// The shared decoders under the original's types, which programs rely on to compile.
import * as shared from '../web3-1/abi-decode.js';

// biome-ignore lint/suspicious/noExplicitAny: programs read any member of these results unchecked
type Untyped<Decoder extends (...args: never[]) => unknown> = (...args: Parameters<Decoder>) => any;

/** Solidity's `abi.decode`. Integers come as decimal text, and addresses in EIP-55 mixed case. */
export const decodeParameters: Untyped<typeof shared.decodeParameters> = shared.decodeParameters;

/** Like `decodeParameters`. With `loose`, the last `bytes` or `string` may lack its padding. */
export const decodeParametersWith: Untyped<typeof shared.decodeParametersWith> =
  shared.decodeParametersWith;

/** Solidity's `abi.decode`, of one value. */
export const decodeParameter: Untyped<typeof shared.decodeParameter> = shared.decodeParameter;

/** The arguments of a log. `topics` holds the indexed ones only, without the event's own hash. */
export const decodeLog: Untyped<typeof shared.decodeLog> = shared.decodeLog;
