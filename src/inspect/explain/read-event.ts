import { bytesOf, bytesOfSize, concatBytes } from '../../bytes/convert.js';
import { eventsFor } from '../../contract/logs.js';
import { orUndefined } from '../../contract/overloads.js';
import { dataTuple, type Log } from '../../contract/read-log.js';
import { describeRivals, rivalEvents } from '../../contract/rivals.js';
import { atPath, SolwireError, unexpected } from '../../errors.js';
import type { Item } from '../../schema/item.js';
import { isValueType, stepTo, valueType, WORD } from '../../schema/model.js';
import { plural } from '../../text.js';
import type { Library } from './library.js';
import { bestReading, Reading, type Region } from './reading.js';
import { walkList } from './walk.js';
import { walkWord } from './walk-leaves.js';

const MOST_TOPICS = 4;

/** A log's topics and then its data, as one run of bytes. */
export function joinLog(log: Log): Uint8Array {
  const { topics, data } = log;
  if (!Array.isArray(topics)) throw unexpected('a log, with an array of topics and its data', log);
  if (topics.length > MOST_TOPICS) {
    const problem = `the log has ${plural(topics.length, 'topic')}, and the most is ${MOST_TOPICS}`;
    throw new SolwireError('WRONG_TOPIC_COUNT', problem, { path: 'topics' });
  }
  const words = Array.from(topics, (topic, i) =>
    atPath(`topics[${i}]`, () => bytesOfSize(topic, WORD, 'a topic')),
  );
  return concatBytes([...words, bytesOf(data)]);
}

/** Reads a log as its topics say. Undefined if the library has no such event. */
export function readEvent(
  region: Region,
  library: Library,
  log: Log,
  name: string | undefined,
): Reading | undefined {
  for (const { source, events } of library) {
    const reading = bestReading(
      orUndefined(() => eventsFor(events, log, name, region.settings.mode)) ?? [],
      ({ item }) =>
        new Reading(region, item.signature, source, (trial) =>
          walkLog(trial, item, log.topics.length),
        ),
    );
    if (reading === undefined) continue;
    const rivals = rivalEvents(events, log, name);
    if (rivals.length > 0) {
      const end = Math.min(log.topics.length, 1) * WORD;
      reading.warn('AMBIGUOUS_SELECTOR', region.owner, 0, end, describeRivals(rivals));
    }
    return reading;
  }
  return undefined;
}

/** Reads the data and then the topics, as the decoder does. */
export function walkLog(reading: Reading, event: Item, topicCount: number): void {
  const { owner } = reading.region;
  const { fields } = event.inputs;
  let at = event.anonymous ? 0 : WORD;
  reading.mark('selector', owner, 0, at);
  walkList(reading, dataTuple(event), topicCount * WORD);
  for (const [i, field] of fields.entries()) {
    const { type, indexed, internalType } = field;
    if (!indexed) continue;
    const node = reading.add(owner, stepTo(field, i), type, at, internalType);
    // Put it in the order of declaration, among the values from the data.
    reading.fields.pop();
    reading.fields.splice(i, 0, node);
    node.note = isValueType(type) ? 'indexed' : 'indexed: only its hash is in the log';
    walkWord(reading, node, isValueType(type) ? type : valueType('bytes32', 'fixedBytes', WORD));
    at += WORD;
  }
}
