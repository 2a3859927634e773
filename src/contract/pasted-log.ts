import { parseJson } from '../bytes/json.js';
import { pastedHex } from '../bytes/pasted-hex.js';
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
  return parseJson(text, 'INVALID_FILE', 'the log') as Log;
}
