// Files of sound and damaged records, on which the transcoder must give what the codec gives.
import assert from 'node:assert';
import { keccak256, stringToHex } from 'viem';
import { bothPaths } from '../../support/both-paths.js';
import { damageData, damageJson, damageText } from '../damage.js';
import { encodeList, isDynamic } from '../reference-codec.js';
import { canonical, parameterOf, randomFields, randomValues } from '../types.js';

const ADDRESSES = ['0a', 'b1', 'Fc'].map((byte) => `0x${byte.repeat(20)}`);
const WORDS =
  `topics topic0 topic1 data input to from value exactValue value_string result action calls
  transaction type nonce hash index position address contractAddress tokenSymbol removed log_index logIndex status
  isError tx_success timestamp traceAddress trace_type callType error revert code output note CALL create
  none 0x 0X 0x0 0x1 00 -1 1.0 1e3 1E+21 9007199254740993 null true false " "" \\ \\u0030 \\x { } [ ] , :
  },{ 0,1 0_0 =1 '`.split(/\s+/);
const NOTES = ['', 'a', 'a b', '1.5', '1.', '.5', '-2', '=1', "'", '0xAb', 'é', 'a"', 7, -7, 2e20];
const EXTRAS = [null, true, -0.5e-7, 'é\n\\"', [], {}, [{ a: [1, 'b', null] }], 1e21];
const TEXTS = ['', 'x_1', 'a, b', '=1', ' +1', '-', '@', "'", '"=', 'a"b\\', '~\x7f', '\t', '1.5'];

function makeItem(random, kind) {
  const fields = random.oneIn(8) ? [{ base: 'string', name: 's' }] : randomFields(random, 2);
  for (const field of fields) field.indexed = kind === 'logs' && random.oneIn(3);
  const outputs = randomFields(random, 1);
  const name = random.pick(['A', 'b']);
  const topic = keccak256(stringToHex(name + canonical({ fields })));
  return { fields, outputs, name, topic, anonymous: kind === 'logs' && random.oneIn(30) };
}

function jsonOf({ fields, outputs, name, anonymous }, kind) {
  const inputs = fields.map((field) => ({ ...parameterOf(field), indexed: field.indexed }));
  if (kind === 'logs') return { type: 'event', name, inputs, anonymous };
  return {
    type: 'function',
    name,
    inputs: fields.map(parameterOf),
    outputs: outputs.map(parameterOf),
  };
}

function encoded(random, fields) {
  const values = randomValues(random, fields).map((value, i) =>
    fields[i].base === 'string' && random.oneIn(2) ? random.pick(TEXTS) : value,
  );
  const digits = encodeList(fields, values);
  const damaged = random.oneIn(8) ? damageData(random, digits) : digits;
  return random.oneIn(8) ? damaged.toUpperCase() : damaged;
}

function quantity(random, size) {
  const value = BigInt(`0x0${random.digits(random.below(size + 1))}`);
  return random.pick([`0x${value.toString(16)}`, `${value}`, Number(value), null]);
}

function log(random, { fields, topic, anonymous }) {
  const topicOf = (field) =>
    `0x${field.base && !isDynamic(field) ? encoded(random, [field]) : random.digits(32)}`;
  const topics = [...(anonymous ? [] : [topic]), ...fields.filter((f) => f.indexed).map(topicOf)];
  if (random.oneIn(15)) topics.length = random.below(topics.length);
  const columns = [0, 1, 2, 3].map((i) => [`topic${i}`, topics[i] ?? null]);
  return {
    address: random.pick(ADDRESSES),
    ...(random.oneIn(4) ? Object.fromEntries(columns) : { topics }),
    data: `0x${encoded(
      random,
      fields.filter((f) => !f.indexed),
    )}`,
    [random.pick(['logIndex', 'index'])]: quantity(random, 2),
    removed: random.pick([false, true, null, undefined]),
  };
}

function call(random, { fields, topic }) {
  return {
    from: random.pick(ADDRESSES),
    to: random.oneIn(10) ? null : random.pick(ADDRESSES),
    value: quantity(random, random.pick([6, 32])),
    [random.oneIn(8) ? 'data' : 'input']: random.oneIn(6)
      ? '0x'
      : topic.slice(0, 10) + encoded(random, fields),
    [random.pick(['status', 'receipt_status', 'isError', 'tx_success'])]: random.oneIn(2)
      ? undefined
      : random.pick([1, '0x1', true, '', null, 0, '0']),
  };
}

/** Mostly a child or a sibling of the last frame. */
function frame(random, item, walk) {
  const kept = random.oneIn(6) ? 0 : walk.path.length - random.below(2);
  walk.path = random.oneIn(6) ? [] : [...walk.path.slice(0, Math.max(0, kept)), random.below(3)];
  if (random.oneIn(12)) walk.path.push(0);
  if (random.oneIn(walk.path.length === 0 ? 2 : 20)) walk.hash = `0x${random.digits(32)}`;
  const callType = random.pick(['call', 'call', 'staticcall', 'DELEGATECALL', 'callcode', 'none']);
  const action = { ...call(random, item), callType };
  const output = random.oneIn(4) ? random.pick(['0x', null]) : `0x${encoded(random, item.outputs)}`;
  const error = random.oneIn(8) ? 'Reverted' : random.pick([null, undefined]);
  const common = { transactionHash: walk.hash, error, type: random.pick(['call', 'create']) };
  if (random.oneIn(2)) return { action, result: { output }, traceAddress: walk.path, ...common };
  return { ...action, output, trace_address: walk.path.join(random.pick([',', '_'])), ...common };
}

function recordText(random, own) {
  const entries = Object.entries({
    [random.pick(['blockNumber', 'block_number'])]: quantity(random, random.oneIn(20) ? 8 : 5),
    blockHash: random.pick([`0x${random.digits(32).toUpperCase()}`, null, undefined]),
    transactionHash: `0x${random.digits(32)}`,
    transactionIndex: quantity(random, 1),
    [random.pick(['blockTimestamp', 'timestamp'])]: random.oneIn(2)
      ? undefined
      : random.pick(['0x65', 1e12, '2020-02-29 01:02:03 UTC', null]),
    note: random.oneIn(2) ? undefined : random.pick(NOTES),
    extra: random.oneIn(2) ? undefined : random.pick(EXTRAS),
    ...own,
  });
  const sound = Object.fromEntries(random.oneIn(2) ? entries : random.shuffled(entries));
  const plain = JSON.parse(JSON.stringify(sound));
  const value = random.oneIn(6) ? damageJson(random, plain, WORDS) : plain;
  const spaced = JSON.stringify(value, null, '\t').replaceAll('\n', random.oneIn(12) ? '\n' : ' ');
  const text = random.oneIn(4) ? spaced : JSON.stringify(value);
  return random.oneIn(8) ? damageText(random, text, WORDS) : text;
}

function makeChoices(random, kind, items) {
  const known = items.slice(1);
  const [first] = known;
  // The same signature, with other names and perhaps other parameters indexed.
  const fields = first.fields.map((field, i) => ({ ...field, name: `n${i}` }));
  if (kind === 'logs' && random.oneIn(2))
    fields.forEach((f, i) => {
      f.indexed = first.fields.at(i - 1).indexed;
    });
  const variant = {
    abi: [jsonOf({ ...first, fields }, kind)],
    address: random.oneIn(2) ? ADDRESSES[0] : undefined,
  };
  const rarely = (value) => (random.oneIn(6) ? value : undefined);
  return {
    kind,
    format: random.pick(['jsonl', 'csv']),
    chunk: random.pick([60, 500, 1500, 1e6]),
    abis: [{ abi: known.map((item) => jsonOf(item, kind)) }, ...(random.oneIn(3) ? [variant] : [])],
    builtIn: false,
    mode: random.pick(['solidity', 'strict', 'lenient']),
    checksum: random.oneIn(4),
    names: rarely([first.name]),
    addresses: rarely(ADDRESSES.slice(0, 2)),
    keep: random.oneIn(3)
      ? random.shuffled(['note', 'blockTimestamp', 'address', 'success', 'data', 'error']).slice(3)
      : undefined,
  };
}

/** A case counts as accepted if the transcoder took most of its records. */
export const transcodedFiles = {
  make(random) {
    const kind = random.pick(['logs', 'calls', 'traces']);
    const items = random.list(2, 4, () => makeItem(random, kind));
    const [make, walk] = [
      { logs: log, calls: call, traces: frame }[kind],
      { path: [], hash: `0x${random.digits(32)}` },
    ];
    const texts = random.list(4, 16, () =>
      recordText(random, make(random, random.pick(items), walk)),
    );
    const ends = random.pick([['\n'], ['\n'], ['\r\n'], ['\n', '\r', '\n\n', ',\n', ' \r\n', '']]);
    const lines = texts.map((text) => text + random.pick(ends)).join('');
    const bytes = Buffer.from(random.oneIn(6) ? `[${texts.join(',\n')}]` : lines);
    if (random.oneIn(10)) bytes[random.below(bytes.length)] = random.below(256);
    return {
      text: bytes.toString('latin1'),
      count: texts.length,
      choices: makeChoices(random, kind, items),
    };
  },
  async check({ text, count, choices }) {
    const { slow, fast, declined } = await bothPaths(Buffer.from(text, 'latin1'), choices);
    assert.deepStrictEqual(fast, slow);
    return declined < count / 2;
  },
};
