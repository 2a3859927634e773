import { type DecodedParams, resultMaker } from '../shared/result.js';
import type { AbiParameter } from '../web3-utils/abi-types.js';
import { decodeParameter, decodeParameters } from './parameters.js';

/** The types whose topic needs decoding. Any other topic is a `bytes32` or a hash. */
const ONE_WORD = /^(?:address|bool|function|bytes(?!32)\d+|u?int\d*|u?fixed[\dx]*)$/;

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
    return ONE_WORD.test(type) ? decodeParameter(type, topic) : topic;
  });
  return resultMaker(inputs.map((input) => input.name ?? ''))(values) as Result;
}
