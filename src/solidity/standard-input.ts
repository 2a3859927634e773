import { atPath, SolwireError, unexpected } from '../errors.js';
import { isRecord } from '../is-record.js';
import { versionIn } from './compilers/versions.js';
import { type Project, sourceText } from './project.js';

/** The settings that decide whether sources compile. The rest only shape the code. */
const SETTINGS = ['evmVersion', 'viaIR', 'experimental', 'eofVersion'];

/** A standard JSON input, or a contract's metadata with its sources, as a project. */
export function projectOfInput(input: unknown, version = ''): Project {
  const { language = 'Solidity', sources, settings } = isRecord(input) ? input : ({} as never);
  if (language !== 'Solidity') throw unexpected('the language Solidity', language, 'INVALID_FILE');
  if (!isRecord(sources) || Object.keys(sources).length === 0) {
    throw unexpected('sources by their names', sources, 'INVALID_FILE');
  }
  const texts = Object.entries(sources).map(([name, source]) =>
    atPath(name, () => {
      if (isRecord(source) && 'content' in source) return [name, sourceText(source.content)];
      throw new SolwireError('INVALID_FILE', 'this source has no "content"; save it with its text');
    }),
  );
  const own = isRecord(settings) ? settings : {};
  return {
    sources: Object.fromEntries(texts),
    given: Object.keys(sources),
    remappings: Array.isArray(own.remappings) ? own.remappings : [],
    settings: Object.fromEntries(Object.entries(own).filter(([key]) => SETTINGS.includes(key))),
    pinned: versionIn(String(version)),
  };
}
