import type { Log } from '../contract/read-log.js';
import { atPath, unexpected } from '../errors.js';
import { isRecord } from '../is-record.js';
import { hexField, isBlank } from './fields.js';
import type { Recogniser, Thing } from './pasted.js';

const TOPIC_KEYS = ['topic0', 'topic1', 'topic2', 'topic3'];
/** A receipt's status after a revert, as nodes, ethers, viem and web3 write it. */
const FAILED: readonly unknown[] = ['0x0', '0x00', '0', 0, 0n, 'reverted', false];

export const log: Recogniser<Thing<'log'>> = {
  object(fields) {
    if (!('topics' in fields || 'topic0' in fields)) return undefined;
    const notes = fields.removed === true ? ['a reorganisation of the chain removed this log'] : [];
    return { kind: 'log', parts: [{ data: logOf(fields) }], notes };
  },
};

export const receipt: Recogniser<Thing<'receipt'>> = {
  object({ logs, status }) {
    if (!Array.isArray(logs)) return undefined;
    const parts = Array.from(logs, (each, i) => {
      const path = `logs[${i}]`;
      return { data: atPath(path, () => logOf(each)), path };
    });
    const notes = parts.length === 0 ? ['the receipt has no logs'] : [];
    if (FAILED.includes(status)) notes.unshift('the transaction reverted');
    return { kind: 'receipt', parts, notes };
  },
};

/** A log from its topics, which may be padded to four with blanks, and its data. */
export function logOf(fields: unknown): Log {
  if (!isRecord(fields)) throw unexpected('a log, with an array of topics and its data', fields);
  const given = 'topics' in fields ? fields.topics : TOPIC_KEYS.map((key) => fields[key]);
  const topics = typeof given === 'string' ? given.split(',') : given;
  if (!Array.isArray(topics))
    throw unexpected('a log, with an array of topics and its data', fields);
  // A blank before a topic is no padding, and is refused below.
  const count = topics.findLastIndex((topic) => !isBlank(topic)) + 1;
  return {
    topics: Array.from(topics.slice(0, count), (topic, i) => hexField(`topics[${i}]`, topic)),
    data: hexField('data', fields.data),
  };
}
