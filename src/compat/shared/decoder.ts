import type { Binary } from '../../bytes/hex.js';
import { runReader } from '../../codec/codec.js';
import { DEFAULT_SETTINGS, type Settings } from '../../codec/options.js';
import { listReader } from '../../codec/reader.js';
import { SolwireError } from '../../errors.js';
import type { TupleType } from '../../schema/model.js';

const SETTINGS: Settings = { ...DEFAULT_SETTINGS, checksum: true };

/** The drop-ins take no options, so the codec's advice to set one would mislead. */
const ADVICE_ON_OPTIONS = /(?:, (?:or use|which) mode "|; raise limits\.)[^(]*?(?= \(at byte|$)/;

/** A decoder for a list of types, with the checksummed addresses that all the originals give. */
export function decoderOf(list: TupleType): (data: Binary) => unknown {
  const read = listReader(list, SETTINGS);
  return (data) => {
    try {
      return runReader(read, data, SETTINGS);
    } catch (error) {
      if (!(error instanceof SolwireError)) throw error;
      throw new SolwireError(error.code, error.problem.replace(ADVICE_ON_OPTIONS, ''), error);
    }
  };
}
