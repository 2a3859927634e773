// Inputs that tend to make a parser quadratic. A reader has an action and some shapes, and a shape
// makes an input of a size that is proportional to `n`.
import { parseExactJson } from '../../src/bytes/exact-json.js';
import { valueFromText } from '../../src/codec/from-text.js';
import { parseAirdropList } from '../../src/files/airdrop/list.js';
import { readCalls, readLogs } from '../../src/files/index.js';
import { contract, decode, decodePacked, encode, formatAbi, parseAbi } from '../../src/index.js';
import { explain, guessTypes } from '../../src/inspect/index.js';
import { readAbiText } from '../../src/intake/abi-text.js';
import { recognise } from '../../src/intake/recognise.js';
import { readTypes } from '../../src/schema/types.js';
import { hashTypedData } from '../../src/signature/index.js';
import { ANN, collect, inChunks, log } from '../files/records/samples.js';
import { wordOf } from './damage.js';
import { nodes } from './targets/storage-paths.js';

const list = (n, make) => Array.from({ length: n }, (_, i) => make(i));
const many = (n, make) => list(n, make).join('');
const long = (n) => 'x'.repeat(10 * n);

/** Shapes from patterns in which the part between « and » is repeated. */
const runs = (...patterns) =>
  Object.fromEntries(
    patterns.map((pattern) => [
      JSON.stringify(pattern).slice(0, 70),
      (n) => pattern.replace(/«(.*?)»/gs, (_, part) => part.repeat(n * Math.ceil(4 / part.length))),
    ]),
  );

const TOKEN_RUNS = [...' \n\r()[]{},;."\'\\/*09a_-:', '/*', '//', '""', '\\"', 'a ', '1e', '1_'];
const tokenRuns = (...frames) =>
  runs(...frames.flatMap((frame) => TOKEN_RUNS.map((token) => frame.replace('…', `«${token}»`))));

const words = (...values) => `0x${values.flat().map(wordOf).join('')}`;
const ENCODINGS = {
  numbers: (n) => ['uint[]', words(32, n, list(n, Number))],
  strings: (n) => ['string[]', encode('string[]', [list(n, String)])],
  'one long tail, shared': (n) => [
    'bytes[]',
    words(
      32,
      n,
      list(n, () => 32 * n),
      32 * n,
      list(n, Number),
    ),
  ],
  'one array, shared': (n) => [
    'uint[][]',
    words(
      32,
      n,
      list(n, () => 32 * n),
      n,
      list(n, Number),
    ),
  ],
  'elements of no size': (n) => [
    'uint[0][]',
    words(
      32,
      n,
      list(n, () => 0),
    ),
  ],
  'offsets alone': (n) => ['bytes[][]', words(list(n, () => 32))],
  'rising offsets': (n) => [
    'bytes[]',
    words(
      32,
      list(n, (i) => 32 * i),
    ),
  ],
  'many fields': (n) => [
    `${'bool,'.repeat(n)}bool`,
    words(
      1,
      list(n, () => 0),
    ),
  ],
  'invalid UTF-8': (n) => [
    'string',
    words(
      32,
      32 * n,
      list(n, () => -1),
    ),
  ],
};

const typed = (types, message) => ({ domain: {}, primaryType: 'S', types, message });
const member = (type, name = 'm') => ({ name, type });
const LOG = JSON.stringify(log(1));
const ROW = `${ANN},1\n`;

export const READERS = {
  'type lists': [
    (text) => decode(text, '0x'),
    {
      ...tokenRuns('…', 'uint…', '(uint[…'),
      ...runs('«uint a,»bool', 'uint«[]»', '«(»«)»', 'function(«(a)»)'),
    },
  ],
  Solidity: [
    (text) => [parseAbi(text), formatAbi(text)],
    {
      ...tokenRuns('f(…', 'function f() …', 'contract C { …', 'struct S { …} f(S)'),
      ...runs(
        '«f()\n»',
        'function f() «m() »',
        'function f() «\nm()»',
        'function f() «\nm()»{}',
        '«function f()\nm()\n»',
        '«constructor() a»',
        'contract C {«uint x; »}',
        'contract C {«mapping(uint=>»uint«)» public m;}',
        '«struct S {uint a;}»f(S)',
        'struct S {«/**/»uint a;}«struct S {uint a;}»',
        'struct S {«uint a;»}«struct S {}»',
        'struct S {«uint a;»}«f(S);»',
        'struct S {uint «name»;}f(«S,»S)',
        'struct S {uint as "«name»";}f(«S,»S)',
        'library «Name» {struct S {uint a;} function f(«S,»S) external;}',
        'contract «Name» {«type T is uint;»}',
        'struct S {«uint[] a;»} contract C {«S public s;»}',
      ),
      'many declarations': (n) => many(n, (i) => `struct S${i} {uint a;} f${i}(S${i});`),
      'many namesakes': (n) =>
        many(n, (i) => `contract C${i} {struct S {uint a${i};} event E(S);}`),
      'a chain of bases': (n) => many(n, (i) => `contract C${i} is C${i + 1} { event E${i}(); }`),
      'a chain of constants': (n) =>
        `${many(n, (i) => `uint constant N${i} = N${i + 1} + N${i + 1};`)} f(bool[N0])`,
      'a chain of structs': (n) => `${many(n, (i) => `struct S${i} {S${i + 1} a;}`)} f(S0)`,
    },
  ],
  'ABIs in code': [
    (text) => readAbiText(text, () => {}),
    {
      ...tokenRuns('const a = …', "const a = ['function f()', …]"),
      ...runs(
        'const a = «"a" + »"a"',
        'const a = «=/[»',
        '«a = []\n»',
        '«\n/*»',
        '« \n»x',
        'const a = [«"f(uint»"]',
        'const a = "«[{ »"',
        'const a = ["f(uint«)»a"]',
      ),
      'spreads that double': (n) =>
        `const a0 = ['event E()']\n${many(n, (i) => `const a${i + 1} = [...a${i}, ...a${i}]\n`)}`,
      'many items that are left out': (n) =>
        `const a = ['event E()', ${many(n, (i) => `f${i}(),\n`)}]`,
      'many unknown types': (n) => `event E();${many(n, (i) => `function f${i}(T${i});\n`)}`,
    },
  ],
  'JSON ABIs': [
    parseAbi,
    {
      ...runs(
        '«[»',
        '«[»«]»',
        '[«{"type":"fallback"},»[]]',
        '[{"name":"«name»","inputs":[«"bool",»"bool"]}]',
      ),
      'many items': (n) => list(n, (i) => ({ name: `f${i}`, inputs: [member('bool')] })),
      'many contracts': (n) => ({
        contracts: Object.fromEntries(list(n, (i) => [`C${i}`, { abi: [] }])),
      }),
      'a long type': (n) => [{ name: 'f', inputs: [member(`${long(n)}.${long(n)} storag`)] }],
    },
  ],
  'pasted things': [
    recognise,
    {
      ...tokenRuns(
        '…',
        'revert …',
        'MethodID: 0x12345678 …',
        'Function: f(…) MethodID: 0x12345678',
      ),
      ...runs(
        '«MethodID: »',
        '«Function:»MethodID: 0x12345678',
        'revert «"error":{»',
        'revert « data="0x»',
        'Reverted 0x«00»z',
        '[«"0x00",»"0x"]',
        '{"logs":[«{"topics":[],"data":"0x"},»null]}',
        '{"code":3,"data":{«"a":{},»"b":1}}',
      ),
    },
  ],
  overloads: [
    ([abi, use]) => use(contract(abi)),
    {
      encodeCall: (n) => [list(n, (i) => `f(bool[${i}][])`), (abi) => abi.encodeCall('f', [[]])],
      decodeResult: (n) => [
        list(n, (i) => `f()(bool[${i}])`),
        (abi) => abi.decodeResult('f', words(1)),
      ],
      'each by signature': (n) => [
        list(n, (i) => `f(uint[${i}][])`),
        (abi) => list(n, (i) => abi.encodeCall(`f(uint[${i}][])`, [[]])),
      ],
      topics: (n) => [['event E(uint indexed)'], (abi) => abi.topics('E', [list(n, Number)])],
    },
  ],
  decode: [([types, data]) => decode(types, data), ENCODINGS],
  'strict decode': [([types, data]) => decode(types, data, { mode: 'strict' }), ENCODINGS],
  'lenient decode': [([types, data]) => decode(types, data, { mode: 'lenient' }), ENCODINGS],
  decodePacked: [([types, data]) => decodePacked(types, data), ENCODINGS],
  explain: [([types, data]) => explain(data, { types }), ENCODINGS],
  guessTypes: [([, data]) => guessTypes(data), ENCODINGS],
  'typed integers': [
    (text) => valueFromText(typeOf('uint[]'), text),
    { ...tokenRuns('[…', '[1…!]'), ...runs('[«1e999,»1]') },
  ],
  'typed strings': [
    (text) => valueFromText(typeOf('string[]'), text),
    tokenRuns('[…', '["…', '[a…b]'),
  ],
  'typed structs': [
    ([type, text]) => valueFromText(typeOf(type), text),
    {
      'many fields': (n) => [
        `(${list(n, (i) => `bool a${i}`)})`,
        `{${list(n, (i) => `a${i}:true`)}}`,
      ],
    },
  ],
  'storage paths': [
    (path) => nodes.locate(path),
    {
      ...tokenRuns('root…', 'root.list[1…!]', 'root.by_string["…"]'),
      ...runs('root«.list[0]»', 'root.by_string["«\\n»"]'),
    },
  ],
  'typed data': [
    hashTypedData,
    {
      ...runs('«[»«]»', '«[»1.5«]»', '[1.«0»]', '[1.«0»1]', '[«9»]', '[«9007199254740993,»1]'),
      'many members': (n) =>
        typed(
          { S: list(n, (i) => member('bool', `m${i}`)) },
          Object.fromEntries(list(n, (i) => [`m${i}`, true])),
        ),
      'many elements': (n) => typed({ S: [member('S[]')] }, { m: list(n, () => ({ m: [] })) }),
      'many dimensions': (n) =>
        typed({ S: [member(`bool${'[]'.repeat(n)}`)] }, { m: list(n, () => []) }),
      'a long name': (n) =>
        typed({ S: [member(`${long(n)}[]`)], [long(n)]: [] }, { m: list(n, () => ({})) }),
      'many structs': (n) =>
        typed(Object.fromEntries(list(n, (i) => [`S${i || ''}`, [member(`S${i + 1}[]`)]])), {
          m: [],
        }),
    },
  ],
  'exact JSON': [
    parseExactJson,
    { ...tokenRuns('[1.5,…', '[1.5,"…"]'), ...runs('[«1.5,»1]', '[«9»]', '«[»1.5«]»') },
  ],
  'airdrop lists': [
    (text) => parseAirdropList(text, readTypes('address, uint256')),
    {
      ...tokenRuns(`…\n${ROW}`, `a b …!\n${ROW}`, `1…!,a\n${ROW}`, `${ROW}…`, `${ANN},1…!`),
      ...runs(`«${ROW}»`, `«0x»\n${ROW}`, `a b «0x0 »\n${ROW}`),
    },
  ],
  'log files': [
    (text) => collect(readLogs(inChunks(text, 4096), { builtIn: false })),
    {
      ...tokenRuns(
        '…',
        `${LOG}\n…`,
        '[{"data":…',
        '{"data":"0x","topics":"…"}',
        'topics,data\n…',
        'topics,data\n"…',
      ),
      ...runs(
        `«${LOG}»`,
        `[«${LOG},»{}]`,
        '«{"a":\n»',
        '«{"a":"\n»',
        '«[{\n»',
        '«{"result":»',
        '{«"data":"0x",»"a":1}',
        'topics,data\n«"a,\n»',
        'topics,«data,»\n«a\n»',
      ),
    },
  ],
  'call files': [
    (text) => collect(readCalls(inChunks(text, 4096), { builtIn: false })),
    {
      ...tokenRuns('{"input":"0x","value":"1…!"}'),
      ...runs(
        '{"transactions":[«{"input":"0x"},»{}]}',
        'input\n«0x\n»',
        'input,«a,»\n«0x\n»',
        '{"input":"0x«00»"}',
      ),
    },
  ],
};

function typeOf(text) {
  return readTypes(text).fields[0].type;
}
