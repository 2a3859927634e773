import { flag, oneOf, optionsOf, wholeNumber } from '../options.js';
import { DEFAULT_DEPTH, depthLimit, type Limits } from '../schema/limits.js';

/**
 * What a decoder accepts. `solidity`: exactly what `abi.decode` does. `strict`: only the canonical
 * encoding, with valid UTF-8. `lenient`: also dirty bits, a `bytes32` in place of a lone string, and
 * a log with nothing indexed.
 */
export type Mode = 'solidity' | 'strict' | 'lenient';

/** Options wherever data is decoded. */
export interface DecodeOptions {
  /** What to accept: `solidity` by default. */
  readonly mode?: Mode | undefined;
  /** Whether addresses come out in EIP-55 mixed case, rather than in lower case. */
  readonly checksum?: boolean | undefined;
  readonly limits?: Limits | undefined;
}

/** Options after checking, with their defaults. */
export interface Settings {
  readonly mode: Mode;
  readonly checksum: boolean;
  readonly depthLimit: number;
  readonly outputLimit: number | undefined;
}

export const MODES: readonly Mode[] = ['solidity', 'strict', 'lenient'];

export const DEFAULT_SETTINGS: Settings = {
  mode: 'solidity',
  checksum: false,
  depthLimit: DEFAULT_DEPTH,
  outputLimit: undefined,
};

export function settingsOf(options: DecodeOptions | undefined): Settings {
  if (options === undefined) return DEFAULT_SETTINGS;
  const { mode = 'solidity', checksum, limits } = optionsOf(options, 'mode', 'checksum', 'limits');
  const outputBytes = limits?.outputBytes;
  return {
    mode: oneOf('mode', mode, MODES),
    checksum: flag('checksum', checksum),
    depthLimit: depthLimit(limits),
    outputLimit:
      outputBytes === undefined
        ? undefined
        : wholeNumber('limits.outputBytes', outputBytes, 0, Number.MAX_SAFE_INTEGER),
  };
}
