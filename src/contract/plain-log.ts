// The fast way to read a log. Its topics and data enter memory as one string, and are read as one tuple.
import { type Hex, hasHexPrefix } from '../bytes/hex.js';
import { budgetFor, openInput } from '../codec/input.js';
import type { Settings } from '../codec/options.js';
import { fieldsReader } from '../codec/reader.js';
import type { Item } from '../schema/item.js';
import { tupleType, WORD } from '../schema/model.js';
import { type LogReader, typeInLog } from './read-log.js';

const TOPIC_LENGTH = 2 + 2 * WORD;

/**
 * Reads a log as nodes give it, in hex, by Solidity's rules. For any other, and for one with a
 * fault, it gives undefined: the general reader knows the other rules, and what to say.
 */
export function plainLogReader({ inputs, anonymous }: Item, settings: Settings): LogReader {
  if (settings.mode !== 'solidity') return () => undefined;
  const data = tupleType(inputs.fields.filter((field) => !field.indexed));
  const topicsSize = WORD * (inputs.fields.length - data.fields.length);
  const fields = inputs.fields.map((field) => ({ ...field, type: typeInLog(field) }));
  // Offsets count from the data, so the topics lie at negative places before it.
  const next = { topic: -topicsSize, data: 0 };
  const places = fields.map(({ type, indexed }) => {
    const part = indexed ? 'topic' : 'data';
    next[part] += type.headSize;
    return next[part] - type.headSize;
  });
  const read = fieldsReader(tupleType(fields), settings, inputs.keys, places);
  const firstTopic = anonymous ? 0 : 1;

  return ({ topics, data: hex }) => {
    if (typeof hex !== 'string' || !hasHexPrefix(hex)) return undefined;
    let text = '';
    for (let i = firstTopic; i < topics.length; i++) {
      const topic = topics[i];
      if (typeof topic !== 'string' || topic.length !== TOPIC_LENGTH || !hasHexPrefix(topic)) {
        return undefined;
      }
      text = text ? text + topic.slice(2) : topic;
    }
    try {
      const input = openInput((text ? text + hex.slice(2) : hex) as Hex, settings);
      input.budget = budgetFor(input.end - input.start - topicsSize, settings);
      input.claim(input.start + topicsSize, data.bodySize, data.bodyWeight);
      return read(input, input.start + topicsSize);
    } catch {
      return undefined;
    }
  };
}
