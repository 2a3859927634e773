// What is left when no signature matches: types that are guessed from the look of the data.
import { hexOf } from '../../bytes/hex.js';
import { SELECTOR_SIZE } from '../../contract/calls.js';
import { orUndefined } from '../../contract/overloads.js';
import { createItem } from '../../schema/item.js';
import { type Field, type TupleType, valueType, WORD } from '../../schema/model.js';
import { readTypes } from '../../schema/types.js';
import { plural } from '../../text.js';
import { type Effort, guessWith } from '../guess/guess.js';
import { walkLog } from './read-event.js';
import { Reading, type Region } from './reading.js';
import { walkList } from './walk.js';

/** Reads a call with an unknown selector, or bare values if `hasSelector` is false. */
export function readUnknown(region: Region, hasSelector: boolean, effort?: Effort): Reading {
  const { job, owner, start } = region;
  const body = start + (hasSelector ? SELECTOR_SIZE : 0);
  const name = hasSelector ? hexOf(job.bytes, start, body) : '';
  const list = guessAt(region, body, effort);
  const cause = hasSelector ? `no known signature has selector ${name}` : 'there is no selector';
  return guessed(region, name + list.text, body, cause, (reading) => {
    reading.mark('selector', owner, start, body);
    walkList(reading, list, body);
  });
}

/** Reads a log of an unknown event. */
export function readUnknownLog(region: Region, topicCount: number): Reading {
  const type = valueType('bytes32', 'fixedBytes', WORD);
  const topics = Array.from(
    { length: Math.max(topicCount - 1, 0) },
    (_, i): Field => ({ name: `topics[${i + 1}]`, type, indexed: true }),
  );
  const name = topicCount > 0 ? hexOf(region.job.bytes, 0, WORD) : '';
  const inputs = [...topics, ...guessAt(region, topicCount * WORD).fields];
  const event = createItem({ kind: 'event', name, inputs, anonymous: topicCount === 0 });
  const cause =
    topicCount > 0
      ? `no known event has this topic 0 and ${plural(topicCount, 'topic')}`
      : 'the log has no topics';
  return guessed(region, event.signature, topicCount > 0 ? WORD : 0, cause, (reading) =>
    walkLog(reading, event, topicCount),
  );
}

function guessed(
  region: Region,
  signature: string,
  body: number,
  cause: string,
  walk: (reading: Reading) => void,
): Reading {
  // A guess is no ground for refusing data.
  const settings = { ...region.settings, mode: 'lenient' } as const;
  const reading = new Reading({ ...region, settings }, signature, 'guess', walk);
  if (region.end > region.start) {
    reading.warn('GUESSED', region.owner, region.start, body, `${cause}, so the types are a guess`);
  }
  return reading;
}

function guessAt({ job, end }: Region, from: number, effort?: Effort): TupleType {
  const [types = ''] = guessWith(job.bytes.subarray(from, end), effort);
  // A guess with a type for each word can have more parts than a type may.
  const words = `bytes32[${Math.floor((end - from) / WORD)}]`;
  return orUndefined(() => readTypes(types)) ?? readTypes(words);
}
