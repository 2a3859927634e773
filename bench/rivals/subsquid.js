// What subsquid's code generator would write for an ABI, built at run time.
import { event, fun, indexed } from '@subsquid/evm-abi';
import * as codecs from '@subsquid/evm-codec';

function codecOf(parameter) {
  const [, element, length] = /^(.*)\[(\d*)\]$/.exec(parameter.type) ?? [];
  if (element === undefined) {
    return parameter.type === 'tuple'
      ? codecs.struct(membersOf(parameter.components))
      : codecs[parameter.type];
  }
  const inner = codecOf({ ...parameter, type: element });
  return length ? codecs.fixedSizeArray(inner, Number(length)) : codecs.array(inner);
}

const membersOf = (parameters) =>
  Object.fromEntries(
    parameters.map((parameter, i) => [
      parameter.name || `_${i}`,
      parameter.indexed ? indexed(codecOf(parameter)) : codecOf(parameter),
    ]),
  );

export function subsquidCodec(parameters) {
  const members = parameters.map(codecOf);
  const slots = members.reduce((sum, member) => sum + (member.slotsCount ?? 1), 0);
  return {
    decode(data) {
      const source = new codecs.Src(Buffer.from(data.slice(2), 'hex'));
      return members.map((member) => member.decode(source));
    },
    encode(values) {
      const sink = new codecs.Sink(slots);
      for (let i = 0; i < members.length; i++) members[i].encode(sink, values[i]);
      return sink.toString();
    },
  };
}

export const subsquidEvent = (item, topic) => event(topic, item.name, membersOf(item.inputs));
export const subsquidFunction = (item, selector) =>
  fun(selector, item.name, membersOf(item.inputs));
