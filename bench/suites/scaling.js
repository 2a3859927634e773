// How cost grows with size, what the type cache costs, and what a large ABI costs.
import { readFileSync } from 'node:fs';
import { codec, contract, decode, encode } from '../../dist/index.js';
import { corpusLines, corpusPath, hasCorpus } from '../corpus.js';
import { formatTime, median, printTable, race } from '../harness.js';
import { amount, flat, SHAPES, times } from '../shapes.js';

/** The bytes that stay in use while a result is held. */
function retained(make) {
  const inUse = () => {
    globalThis.gc();
    globalThis.gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const before = inUse();
  const results = times(10, make);
  return (inUse() - before) / results.length;
}

function growth() {
  const cases = [
    ['uint256[]', amount],
    ['string[]', (i) => flat(`element number ${i}`)],
  ].flatMap(([type, make]) =>
    [1000, 10_000, 100_000].map((count) => {
      const ours = codec(type);
      const values = [times(count, make)];
      return { type, count, ours, values, data: flat(ours.encode(values)) };
    }),
  );
  const timeEach = (row) => race(cases.map((entry) => ({ items: entry.count, ...row(entry) })));
  const decoding = timeEach(({ ours, data }) => ({
    inputs: [data],
    contenders: { solwire: ours.decode },
  }));
  const encoding = timeEach(({ ours, values }) => ({
    inputs: [values],
    contenders: { solwire: ours.encode },
  }));
  printTable(
    ['Type', 'Elements', 'Decode, each', 'Encode, each', 'Decoded, each'],
    cases.map(({ type, count, ours, data }, i) => [
      `\`${type}\``,
      count.toLocaleString('en'),
      formatTime(decoding[i].times.solwire),
      formatTime(encoding[i].times.solwire),
      `${Math.round(retained(() => ours.decode(data)) / count)} bytes`,
    ]),
  );
}

function cache() {
  const rows = [SHAPES[0], SHAPES[2]].flatMap(({ name, text, parameters, values }) => {
    const ours = codec(text);
    const strings = parameters.length === 1 ? [text] : text.split(', ');
    const forms = (call) => ({
      text: (input) => call(text, input),
      strings: (input) => call(strings, input),
      JSON: (input) => call(parameters, input),
    });
    return [
      {
        name: `Decode ${name}`,
        inputs: values.map((list) => flat(ours.encode(list))),
        contenders: { solwire: ours.decode, ...forms(decode) },
      },
      {
        name: `Encode ${name}`,
        inputs: values,
        contenders: { solwire: ours.encode, ...forms(encode) },
      },
    ];
  });
  printTable(
    ['Time over `codec()`', 'Types as text', 'As strings', 'As JSON'],
    race(rows).map(({ name, times }) => [
      name,
      ...['text', 'strings', 'JSON'].map((form) => (times[form] / times.solwire).toFixed(2)),
    ]),
  );
}

function largeAbi() {
  const fragments = JSON.parse(
    readFileSync(corpusPath('abis/long-tail/etl-fragments.json'), 'utf8'),
  );
  const logs = corpusLines('mainnet/logs.jsonl.gz').map((line) => JSON.parse(line));
  const timed = (action) => {
    const start = performance.now();
    action();
    return 1e6 * (performance.now() - start);
  };
  // Other settings each time, so that no contract is found in the cache.
  let outputBytes = 2 ** 24;
  const readAnew = () => contract(fragments, { limits: { outputBytes: outputBytes++ } });
  const large = contract(fragments);
  const known = logs.filter(large.tryDecodeLog);
  const unknown = logs.filter((log) => !large.tryDecodeLog(log));
  const names = new Set(known.map((log) => large.decodeLog(log).name));
  const small = contract(fragments.filter(({ name }) => names.has(name)));
  const [hit, miss] = race(
    [known, unknown].map((inputs) => ({
      inputs,
      contenders: { solwire: large.tryDecodeLog, small: small.tryDecodeLog },
    })),
  );
  printTable(
    [`An ABI of ${fragments.length.toLocaleString('en')} fragments`, 'Time'],
    [
      ['`contract()`', formatTime(median(times(9, () => timed(readAnew))))],
      [
        'The first log, which hashes the signatures',
        formatTime(
          median(times(9, readAnew).map((fresh) => timed(() => fresh.tryDecodeLog(known[0])))),
        ),
      ],
      ['A known log', formatTime(hit.times.solwire)],
      ['The same, with only the events that occur', formatTime(hit.times.small)],
      ['An unknown log', formatTime(miss.times.solwire)],
    ],
  );
}

export default async function () {
  growth();
  cache();
  if (hasCorpus()) largeAbi();
}
