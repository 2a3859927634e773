import { pastedHex } from '../bytes/pasted-hex.js';
import { SolwireError, show } from '../errors.js';
import type { Log } from './read-log.js';

/** The log that data holds as JSON, or that it makes with some topics. Undefined if it is no log. */
export function pastedLog(text: string, topics: readonly string[] | undefined): Log | undefined {
  if (!text.trimStart().startsWith('{')) {
    return (
      topics && {
        topics: topics.flatMap((list) => list.split(',')).map(pastedHex),
        data: pastedHex(text),
      }
    );
  }
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new SolwireError(
      'INVALID_FILE',
      `the log is not valid JSON: ${show((cause as Error).message)}`,
    );
  }
}
