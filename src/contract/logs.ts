import type { Binary, Hex } from '../bytes/hex.js';
import { atPath, SolwireError, unexpected } from '../errors.js';
import { isRecord } from '../is-record.js';
import { plural } from '../text.js';
import { type Catalog, listSignatures, topicCount } from './catalog.js';
import type { CompiledItem, Decoded } from './compiled-item.js';
import { adding, decodeOverload } from './overloads.js';
import { type Log, openTopic } from './read-log.js';

/** Decodes a log, or gives undefined if no event has its first topic and its number of topics. */
export function decodeLog(events: Catalog, log: Log, name?: string): Decoded | undefined {
  const candidates = eventsFor(events, log, name);
  if (candidates.length === 0) return undefined;
  const first = candidates[0] as CompiledItem;
  const args = candidates.length === 1 && first.readPlainLog(log);
  return args ? first.decoded(args) : decodeAmong(candidates, log);
}

function decodeAmong(candidates: readonly CompiledItem[], log: Log): Decoded {
  return decodeOverload(candidates, (event) => {
    try {
      return event.decoded(event.readLog(log));
    } catch (error) {
      throw adding(error, `the log was read as ${listSignatures([event])}`);
    }
  });
}

/** The events that could have made a log, judging by its topics. */
export function eventsFor(
  events: Catalog,
  log: Log,
  name?: string,
  mode = events.settings.mode,
): readonly CompiledItem[] {
  if (!isRecord(log) || !Array.isArray(log.topics)) {
    throw unexpected('a log, with an array of topics and its data', log);
  }
  const count = log.topics.length;
  if (name !== undefined) {
    const named = withFirstTopic(events, log, name);
    const exact = named.filter(({ item }) => topicCount(item) === count);
    if (exact.length > 0 || count !== 1 || mode !== 'lenient') return exact;
    return named.filter(({ item }) => !item.anonymous).map(({ unindexed }) => unindexed);
  }
  const [first] = log.topics;
  return events.withTopic(
    typeof first === 'string' ? first : (firstTopic(events, log) ?? ''),
    count,
    mode,
  );
}

/** Throws the reason why `decodeLog` gave undefined. */
export function refuseLog(events: Catalog, log: Log, name?: string): never {
  const near = withFirstTopic(events, log, name);
  if (near.length > 0) {
    const counts = [...new Set(near.map(({ item }) => topicCount(item)))].join(' or ');
    const problem = `the log has ${plural(log.topics.length, 'topic')}, ${counts} expected by ${listSignatures(near)}`;
    const mend =
      log.topics.length === 1 ? '; if its contract indexes nothing, mode "lenient" reads it' : '';
    throw new SolwireError('WRONG_TOPIC_COUNT', problem + mend, { path: 'topics' });
  }
  const topic = firstTopic(events, log);
  const subject = name === undefined ? 'event in the ABI' : 'event of that name';
  const problem = topic ? `no ${subject} has topic 0 ${topic}` : 'the log has no topics';
  const mayBeAnonymous = name === undefined && events.all.some(({ item }) => item.anonymous);
  const mend = mayBeAnonymous ? '; to decode an anonymous event, give its name' : '';
  throw new SolwireError('UNKNOWN_SELECTOR', problem + mend, { path: 'topics[0]' });
}

function withFirstTopic(events: Catalog, log: Log, name?: string): readonly CompiledItem[] {
  const topic = firstTopic(events, log);
  if (name === undefined) return events.withTopicAtAnyCount(topic ?? '');
  return events.named(name).filter((event) => event.item.anonymous || event.topic === topic);
}

function firstTopic(events: Catalog, { topics }: Log): Hex | undefined {
  if (topics.length === 0) return undefined;
  const input = atPath('topics[0]', () => openTopic(topics[0] as Binary, events.settings));
  return input.hex(input.start, input.end);
}
