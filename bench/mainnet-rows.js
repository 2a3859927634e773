// The rows on mainnet data. Each rival gets its items ready in a map, so none pays for a search.
import { Decoder } from '@envio-dev/hypersync-client';
import { Interface } from 'ethers';
import { AbiEvent, AbiFunction } from 'ox';
import { decodeAbiParameters, decodeEventLog, toEventSelector, toFunctionSelector } from 'viem';
import { decodeLog as web3DecodeLog } from 'web3-eth-abi';
import { contract, formatAbi, parseAbi } from '../dist/index.js';
import { corpusAbi, corpusLines } from './corpus.js';
import { normalize } from './harness.js';
import { subsquidEvent, subsquidFunction } from './rivals/subsquid.js';
import { flat, times } from './shapes.js';

const records = (file) => corpusLines(`mainnet/${file}.jsonl.gz`).map((line) => JSON.parse(line));

const topicCount = ({ inputs }) => 1 + inputs.filter((input) => input.indexed).length;

function logDecoder(events, prepare) {
  const byCount = [0, 1, 2, 3, 4].map(() => new Map());
  for (const item of events.toReversed()) {
    const topic = toEventSelector(item);
    byCount[topicCount(item)].set(topic, prepare(item, topic));
  }
  return (log) => byCount[log.topics.length].get(log.topics[0])(log);
}

function callDecoder(functions, prepare) {
  const entries = functions.toReversed().map((item) => {
    const selector = toFunctionSelector(item);
    return [selector, prepare(item, selector)];
  });
  const bySelector = new Map(entries);
  return (data) => bySelector.get(data.slice(0, 10))(data);
}

const oxLog = (checksumAddress) => (item) => {
  const prepared = AbiEvent.from(item);
  return (log) => AbiEvent.decode(prepared, log, { checksumAddress }) ?? [];
};

/** The native decoder takes a batch, and keeps one event for each topic 0. */
function hypersync(events) {
  // Its parser refuses names inside a tuple.
  const bare = ({ type, indexed, components }) => ({
    type,
    indexed,
    components: components?.map(bare),
  });
  const decoders = [1, 2, 3, 4].map((count) => {
    const own = events.filter((item) => topicCount(item) === count);
    return Decoder.fromSignatures(
      formatAbi(own.map((item) => ({ ...item, inputs: item.inputs.map(bare) }))),
    );
  });
  return (logs) => {
    const batches = decoders.map((decoder, i) =>
      decoder.decodeLogsSync(logs.filter((log) => log.topics.length === i + 1)).values(),
    );
    return logs.map((log) => batches[log.topics.length - 1].next().value);
  };
}

/** Rivals put indexed values first or nest them differently, so compare the sorted leaves. */
const leavesOfEach = (results) => results.map((result) => normalize(result).flat(Infinity).sort());

/** A page of logs at a time, as an indexer has them, which also suits the native decoder. */
const rowOfPages = (logs) => ({
  inputs: times(Math.ceil(logs.length / 500), (i) => logs.slice(500 * i, 500 * i + 500)),
  items: logs.length,
  compare: leavesOfEach,
});

/** Copies of logs, each with addresses of its own: too many for a cache to outlast one pass. */
function withNewAddresses(logs) {
  const rename = (hex, copy) =>
    flat(
      hex.replace(/[\da-f]{64}/g, (word) =>
        /^0{24}(?!0000)/.test(word) ? word.slice(0, -3) + shifted(word.slice(-3), copy) : word,
      ),
    );
  const shifted = (digits, copy) =>
    ((Number(`0x${digits}`) + 257 * copy) % 4096).toString(16).padStart(3, '0');
  return times(24, (copy) =>
    logs.map(({ topics, data }) => ({
      topics: topics.map((topic) => rename(topic, copy)),
      data: rename(data, copy),
    })),
  ).flat();
}

export function mainnetRows() {
  const abi = parseAbi(corpusAbi());
  const events = abi.filter((item) => item.type === 'event' && !item.anonymous);
  const functions = abi.filter((item) => item.type === 'function');
  const [ours, checksummed] = [contract(abi), contract(abi, { checksum: true })];
  const logs = records('logs')
    .filter(ours.tryDecodeLog)
    .map(({ topics, data }) => ({ topics, data }));
  const calls = records('transactions')
    .map(({ input }) => input)
    .filter(ours.tryDecodeCall);

  const eachLog = (decode) => (page) => page.map((log) => decode(log));
  const viemLogs = eachLog(
    logDecoder(events, (item) => (log) => decodeEventLog({ abi: [item], ...log }).args ?? []),
  );
  const oxChecksummed = eachLog(logDecoder(events, oxLog(true)));
  const ethersLogs = eachLog(
    logDecoder(events, (item) => {
      const decoder = new Interface([item]);
      return (log) => decoder.decodeEventLog(decoder.fragments[0], log.data, log.topics);
    }),
  );
  const ourChecksummed = eachLog((log) => checksummed.decodeLog(log).args);

  const rows = [
    {
      ...rowOfPages(logs),
      name: 'Decode a mainnet log',
      native: { events, inputs: logs, decode: (log) => ours.decodeLog(log).args },
      contenders: {
        solwire: eachLog((log) => ours.decodeLog(log).args),
        subsquid: eachLog(
          logDecoder(events, (item, topic) => {
            const prepared = subsquidEvent(item, topic);
            return (log) => prepared.decode(log);
          }),
        ),
        hypersync: hypersync(events),
        ox: eachLog(logDecoder(events, oxLog(false))),
        viem: viemLogs,
        ethers: ethersLogs,
        web3: eachLog(
          logDecoder(
            events,
            (item) => (log) => web3DecodeLog(item.inputs, log.data, log.topics.slice(1)),
          ),
        ),
      },
    },
    {
      name: 'Decode a mainnet call',
      inputs: calls,
      native: {
        functions,
        inputs: calls.map((data) => ({ data })),
        decode: ({ data }) => ours.decodeCall(data).args,
      },
      contenders: {
        solwire: (data) => ours.decodeCall(data).args,
        subsquid: callDecoder(functions, (item, selector) => {
          const prepared = subsquidFunction(item, selector);
          return (data) => prepared.decode(data);
        }),
        ox: callDecoder(functions, (item) => {
          const prepared = AbiFunction.from(item);
          return (data) => AbiFunction.decodeData(prepared, data, { checksumAddress: false }) ?? [];
        }),
        viem: callDecoder(
          functions,
          ({ inputs }) =>
            (data) =>
              inputs.length > 0 ? decodeAbiParameters(inputs, `0x${data.slice(10)}`) : [],
        ),
        ethers: callDecoder(functions, (item) => {
          const decoder = new Interface([item]);
          return (data) => decoder.decodeFunctionData(decoder.fragments[0], data);
        }),
      },
    },
  ];
  const warm = {
    ...rowOfPages(logs),
    name: 'Decode a mainnet log, checksummed, caches warm',
    contenders: { solwire: ourChecksummed, 'ox/wasm': oxChecksummed, viem: viemLogs },
  };
  const cold = {
    ...rowOfPages(withNewAddresses(logs)),
    name: 'Decode a mainnet log, checksummed, caches cold',
    contenders: { solwire: ourChecksummed, 'ox/wasm': oxChecksummed },
  };
  return { rows, warm, cold };
}
