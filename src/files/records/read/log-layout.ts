// An export repeats one layout on every line, and a pattern made for that layout reads a line in a
// third of the time that JSON.parse takes. Any line that it does not fit is parsed as usual.
import { type FieldName, type Fields, fieldNamed } from './fields.js';

/** Gives the fields of a line, or undefined if it has another layout. */
export type LayoutReader = (text: string) => Fields | undefined;

const MOST_KEYS = 32;

const WORD = '"(\\w*)"';
const INTEGER = '(0|[1-9]\\d{0,14})';
const TOPICS = `\\[(?:${WORD}(?:, ?${WORD}(?:, ?${WORD}(?:, ?${WORD})?)?)?)?\\]`;
const IGNORED = '(?:"[ !#-[\\]-~]*"|0|[1-9]\\d*|null|true|false)';

/** A reader for the lines that have the same keys in the same order as a log, if it is plain enough. */
export function layoutOf(log: Record<string, unknown>): LayoutReader | undefined {
  const entries = Object.entries(log);
  if (entries.length > MOST_KEYS) return undefined;
  const groups = new Map<FieldName, number>();
  const members: string[] = [];
  let next = 1;
  for (const [key, value] of entries) {
    const field = fieldNamed(key);
    const pattern = field ? patternFor(field, value) : IGNORED;
    if (!pattern || !/^\w{1,64}$/.test(key) || (field && groups.has(field))) return undefined;
    members.push(`"${key}": ?${pattern}`);
    if (!field) continue;
    groups.set(field, next);
    next += field === 'topics' ? 4 : 1;
  }
  // The last group never matches, and stands for the fields that the layout lacks.
  const line = new RegExp(`^\\{${members.join(', ?')}\\}$(.)?`);
  return groups.has('topics') ? readerOf(line, (field) => groups.get(field) ?? next) : undefined;
}

function patternFor(field: FieldName, sample: unknown): string | undefined {
  switch (field) {
    case 'blockNumber':
    case 'transactionIndex':
    case 'logIndex':
      return typeof sample === 'number' ? INTEGER : WORD;
    case 'blockHash':
    case 'transactionHash':
    case 'address':
    case 'data':
      return WORD;
    case 'removed':
      return '(true|false)';
    case 'topics':
      return TOPICS;
    default:
      return undefined;
  }
}

function readerOf(line: RegExp, groupOf: (field: FieldName) => number): LayoutReader {
  const blockNumber = groupOf('blockNumber');
  const blockHash = groupOf('blockHash');
  const transactionHash = groupOf('transactionHash');
  const transactionIndex = groupOf('transactionIndex');
  const logIndex = groupOf('logIndex');
  const address = groupOf('address');
  const removed = groupOf('removed');
  const topics = groupOf('topics');
  const data = groupOf('data');
  return (text) => {
    const match = line.exec(text);
    if (!match) return undefined;
    return {
      blockNumber: match[blockNumber],
      blockHash: match[blockHash],
      transactionHash: match[transactionHash],
      transactionIndex: match[transactionIndex],
      logIndex: match[logIndex],
      address: match[address],
      removed: match[removed] === 'true',
      topics: [match[topics], match[topics + 1], match[topics + 2], match[topics + 3]],
      data: match[data],
    };
  };
}
