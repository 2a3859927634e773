import { isDecodedTopic } from '../shared/logs.js';
import { type DecodedParams, resultMaker } from '../shared/result.js';
import type { AbiParameter } from '../web3-utils/abi-types.js';
import { decodeParameter, decodeParameters } from './parameters.js';

/** An event's arguments. They take the last topics, so the event's own may be given or not. */
export function decodeLog<Result extends DecodedParams>(
  inputs: readonly AbiParameter[],
  data: string,
  topics: string | string[],
): Result {
  const inData = inputs.filter((input) => !input.indexed);
  const fromData = data ? decodeParameters(inData, data) : undefined;
  const words = Array.isArray(topics) ? topics : [topics];
  let nextTopic = words.length - (inputs.length - inData.length);
  let nextValue = 0;
  const values = inputs.map(({ type, indexed }) => {
    if (!indexed) return fromData?.[nextValue++];
    const topic = words[nextTopic++] as string;
    return isDecodedTopic(type) ? decodeParameter(type, topic) : topic;
  });
  return resultMaker(inputs.map((input) => input.name ?? ''))(values) as Result;
}
