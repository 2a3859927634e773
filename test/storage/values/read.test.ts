import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checksumAddress, contract, keccak256, selector, textToHex } from '../../../src/index.js';
import { compile } from '../../../src/solidity/index.js';
import { checkUpgrade, erc7201Slot, storage } from '../../../src/storage/index.js';
import { sample } from '../../support/arbitrary.js';
import { failure } from '../../support/failure.js';
import { ALICE } from '../../support/words.js';
import { compiled, word } from '../compiled.js';

const SOURCE = `
  type Tick is int24; type Tag is bytes4; type Shown is int16;
  enum Side { Buy, Sell }
  struct Node { uint8 value; Node[] kids; mapping(uint => Node) more; Node[2][] pairs; }
  library Lib { struct Diamond { uint8 a; Tick b; Node[2][] nodes; } }
  contract Base {
    /// @custom:storage-location erc7201:test.main
    struct Main { bool on; string name; }
    uint8 private twice = 1;
    function main() internal pure returns (Main storage $) {
      bytes32 at = keccak256(abi.encode(uint(keccak256("test.main")) - 1)) & ~bytes32(uint(0xff));
      assembly { $.slot := at }
    }
  }
  contract Sink is Base {
    uint8 private twice = 2;
    Tick tick = Tick.wrap(-2);
    Shown public shown = Shown.wrap(-3);
    address owner = address(bytes20(hex"${ALICE.slice(2)}"));
    function() external hook = this.ping;
    mapping(Tick => uint8) byTick; mapping(Tag => uint8) byTag; mapping(Side => uint8) bySide;
    mapping(string => uint8) byName;
    uint[] list; uint8[3] three; string text; Node tree; uint8 __proto__ = 9;
    constructor() {
      byTick[Tick.wrap(-5)] = 5; byTag[Tag.wrap(0x01020304)] = 6; bySide[Side.Sell] = 7;
      byName["it's \\\\ \\"]"] = 8;
      for (uint i; i < 40; i++) list.push(i);
      tree.kids.push().kids.push().value = 3;
      main().name = "namespaced";
      Lib.Diamond storage d; bytes32 at = keccak256("test.diamond"); assembly { d.slot := at }
      d.b = Tick.wrap(-7); d.nodes.push()[1].value = 4;
    }
    function ping() external {}
  }
  contract Dirty {
    bool public flag; string public text; string public wide;
    constructor() { assembly { sstore(0, 2) sstore(1, 3) sstore(2, 64) } }
  }
  contract Far layout at 2**255 { uint[2**200] huge; int8 last = -1; }
  contract Empty {}`;

const build = await compiled(SOURCE);
const sink = await build.deploy('Sink');
const getWord = sink.getWord;
const bare = storage(build.contracts.Sink.storageLayout);
const full = storage(build.output, { contract: 'Sink' });

const withOptions = (options) => storage(build.contracts.Sink.storageLayout, options);
const refused = (promise, details) =>
  expect(promise).rejects.toMatchObject({ name: 'SolwireError', ...details });

describe('paths', () => {
  test('locate gives a word, an offset, a size and a type', () => {
    expect(bare.locate('owner')).toEqual({ slot: word(0), offset: 7, size: 20, type: 'address' });
    expect(bare.locate(' three [ 0x2 ] ')).toEqual({
      slot: word(7),
      offset: 2,
      size: 1,
      type: 'uint8',
    });
  });

  test('a key is read in either quotes, or taken from an array as it is', async () => {
    const key = `it's \\ "]`;
    for (const path of [
      `byName[${JSON.stringify(key)}]`,
      String.raw`byName['it\'s \\ \u0022]']`,
      ['byName', key],
    ]) {
      expect(await bare.read(path, getWord)).toBe(8);
    }
    expect(await bare.read(['tree', 'kids', 0n, 'kids', '0', 'value'], getWord)).toBe(3);
    expect(await full.read('bySide[Side.Sell]', getWord)).toBe(7);
  });

  test('variables of one name are numbered', async () => {
    expect(await bare.read('twice#2', getWord)).toBe(2);
    expect(failure(() => bare.locate('twice')).message).toContain('twice#1, twice#2');
  });

  test.each([
    ['ownr', 'INVALID_PATH', 'shown, owner, hook'],
    ['tree.kids[0].kid', 'INVALID_PATH', 'value, kids, more, pairs'],
    ['constructor', 'INVALID_PATH', 'has no "constructor"'],
    ['', 'INVALID_PATH', 'owner'],
    ['owner[0]', 'INVALID_PATH', 'takes no key'],
    ['byName.x', 'INVALID_PATH', 'give a key'],
    ['byName[x]', 'INVALID_PATH', '["x"]'],
    ['byName["x]', 'INVALID_PATH', 'closing quote'],
    ['list[]', 'INVALID_PATH', 'character 5'],
    ['list[1]x', 'INVALID_PATH', 'character 7'],
    ['three[3]', 'OUT_OF_RANGE', 'length of 3'],
    ['list[-1]', 'OUT_OF_RANGE', 'an index'],
    ['list[1.5]', 'TOO_MANY_DECIMALS', 'whole'],
    ['bySide[2]', 'OUT_OF_RANGE', 'Buy, Sell'],
    [`tree${'.more[0]'.repeat(100_000)}`, 'LIMIT_EXCEEDED', 'steps'],
    [null, 'INVALID_PATH', 'null'],
    [['list', Symbol.iterator], 'INVALID_VALUE', 'symbol'],
  ])('refuses wrong path %#', (path, code, text) => {
    const error = failure(() => full.locate(path));
    expect([error.code, error.message]).toEqual([code, expect.stringContaining(text)]);
  });
});

describe('user-defined value types', () => {
  test('are raw bytes until the AST, the ABI or an option says more', async () => {
    const read = (from) => Promise.all(['tick', 'shown'].map((path) => from.read(path, getWord)));
    expect(await read(bare)).toEqual(['0xfffffe', '0xfffd']);
    expect(await read(storage(build.contracts.Sink))).toEqual(['0xfffffe', -3]);
    expect(await read(withOptions({ valueTypes: { Tick: 'int24' } }))).toEqual([-2, '0xfffd']);
    expect(await read(full)).toEqual([-2, -3]);
    expect(failure(() => withOptions({ valueTypes: { Tick: 'int32' } })).code).toBe(
      'INVALID_OPTION',
    );
  });

  test('as keys are taken only where the padding is certain', async () => {
    expect(await bare.read('byTick[-5]', getWord)).toBe(5);
    expect(await bare.read(`byTag[${'0x01020304'.padEnd(66, '0')}]`, getWord)).toBe(6);
    expect(await full.read('byTag[0x01020304]', getWord)).toBe(6);
    expect(failure(() => bare.locate('byTag[0x01020304]')).code).toBe('AMBIGUOUS');
    expect(failure(() => bare.locate(['byTick', true])).code).toBe('INVALID_VALUE');
  });

  test('are not taken from the ABI if two share a name', async () => {
    const { contracts } = await compile({
      'A.sol': `import {Amount as Signed} from "B.sol"; type Amount is uint8;
        contract Twins { Amount public shown; Signed hidden; }`,
      'B.sol': 'type Amount is int8;',
    });
    const { abi, storageLayout } = contracts.Twins;
    const twins = storage({ abi, storageLayout });
    expect(await twins.read('hidden', () => word(0xff00))).toBe('0xff');
  });
});

describe('roots', () => {
  test('a namespace of a base contract is found in the AST', async () => {
    expect(await full.read('Main', getWord)).toEqual({ on: false, name: 'namespaced' });
    expect(full.locate('Main').slot).toBe(erc7201Slot('test.main'));
  });

  test('a struct that no variable uses is placed at any slot', async () => {
    const roots = { d: { type: 'Lib.Diamond', slot: keccak256(textToHex('test.diamond')) } };
    const diamond = storage(build.output, { contract: 'Sink', roots });
    expect(await diamond.read('d.b', getWord)).toBe(-7);
    expect(await diamond.read('d.nodes[0][1].value', getWord)).toBe(4);
    expect(failure(() => withOptions({ roots })).message).toMatch(/found Node\. .*AST/);
  });

  test('a root takes over the name of a variable', () => {
    const moved = withOptions({ roots: { tree: { type: 'Node', slot: 2n ** 256n - 1n } } });
    expect(moved.locate('tree.kids').slot).toBe(word(0));
  });

  test('a namespace that the AST cannot describe is refused, and fails the check', () => {
    const sources = structuredClone(build.output.sources);
    const base = sources['A.sol'].ast.nodes.find(({ name }) => name === 'Base');
    base.nodes[0].members[0].typeName.typeDescriptions.typeString = 'struct Elsewhere';
    const artifact = { ...build.contracts.Sink, sources };
    expect(failure(() => storage(artifact).locate('Main.on')).message).toContain('Elsewhere');
    expect(storage(artifact).locate('owner').offset).toBe(7);
    expect(checkUpgrade(artifact, artifact)).toMatchObject([{ severity: 'error', path: 'Main' }]);
  });
});

describe('reading', () => {
  test('gives functions, checksums, recursive structs and any name', async () => {
    const all = await withOptions({ checksum: true }).read('', getWord);
    const leaf = { value: 3, kids: [], pairs: [] };
    expect(all.hook).toBe(sink.address + selector('ping()').slice(2));
    expect(all.owner).toBe(checksumAddress(ALICE));
    expect(all.tree.kids).toEqual([{ value: 0, kids: [leaf], pairs: [] }]);
    expect(Object.entries(all).at(-1)).toEqual(['__proto__', 9]);
  });

  test('follows solc on a dirty bool and on a badly encoded string', async () => {
    const dirty = await build.deploy('Dirty');
    const abi = contract(build.contracts.Dirty.abi);
    const call = async (name) => (await dirty.call(abi.encodeCall(name, []))).data;
    const read = (path, mode) => storage(build.contracts.Dirty, { mode }).read(path, dirty.getWord);
    expect(await call('flag')).toBe(word(await read('flag')));
    await refused(read('flag', 'strict'), { code: 'DIRTY_BITS', path: 'flag' });
    // A long string that is too short, and a short one that is too long.
    for (const path of ['text', 'wide']) {
      const panicCode = Number(`0x${(await call(path)).slice(10)}`);
      await refused(read(path), { code: 'PANIC', panicCode, path });
    }
    await refused(read(''), { code: 'PANIC', path: 'text' });
  });

  test('strict mode refuses padding and invalid UTF-8', async () => {
    const strict = withOptions({ mode: 'strict' });
    const holding = (digits) => () => `0x${digits.padEnd(62, '0')}02`;
    expect(await bare.read('text', holding('4142'))).toBe('A');
    await refused(strict.read('text', holding('4142')), { code: 'NON_CANONICAL' });
    await refused(strict.read('text', holding('ff')), { code: 'INVALID_UTF8' });
  });

  test('reads past an enormous array, but not the array', async () => {
    const [far, { getWord }] = [storage(build.contracts.Far), await build.deploy('Far')];
    expect(await far.read('last', getWord)).toBe(-1);
    await refused(far.read('huge', expect.unreachable), { code: 'LIMIT_EXCEEDED' });
  });

  test('checks an index against the length, and lists no mapping', async () => {
    await refused(bare.read('list[40]', getWord), { code: 'OUT_OF_RANGE', path: 'list[40]' });
    await refused(bare.read('byName', getWord), { code: 'INVALID_PATH' });
  });

  test.each([
    ['list', 2n ** 255n],
    ['list', 10n ** 6n],
    ['text', 2n ** 256n - 1n],
    ['text', 2n ** 30n + 1n],
  ])('refuses %s of length word %i after one fetch', async (path, length) => {
    let count = 0;
    await refused(
      bare.read(path, () => ++count && word(length)),
      { code: 'LIMIT_EXCEEDED', path },
    );
    expect(count).toBe(1);
  });

  test('bounds the whole output, and endless recursion', async () => {
    await refused(withOptions({ limits: { outputBytes: 39 * 32 } }).read('list', getWord), {
      code: 'LIMIT_EXCEEDED',
    });
    await refused(
      bare.read('tree', () => word(1)),
      { code: 'LIMIT_EXCEEDED' },
    );
  });

  test.each([1, 3, undefined])('keeps to a concurrency of %s', async (concurrency) => {
    let [underWay, most] = [0, 0];
    const list = await withOptions({ concurrency }).read('list', async (slot) => {
      most = Math.max(most, ++underWay);
      const value = await getWord(slot);
      underWay--;
      return value;
    });
    expect(list).toEqual(Array.from({ length: 40 }, (_, i) => BigInt(i)));
    expect(most).toBe(concurrency ?? 8);
  });

  test("stops at getWord's first failure, and keeps a URL out of the message", async () => {
    const cause = new Error('POST https://node.example/KEY failed');
    let count = 0;
    const reading = bare.read('list', async () =>
      count++ === 0 ? word(1000) : Promise.reject(cause),
    );
    await refused(reading, {
      code: 'IO_FAILED',
      cause,
      message: expect.stringContaining('POST <URL> failed'),
    });
    expect(count).toBe(9);
  });

  test('copies each word, so that getWord may reuse its buffer', async () => {
    const buffer = new Uint8Array(32);
    const list = await withOptions({ concurrency: 1 }).read('list', async (slot) => {
      buffer.set(Buffer.from((await getWord(slot)).slice(2), 'hex'));
      return buffer;
    });
    expect(list.slice(0, 3)).toEqual([0n, 1n, 2n]);
  });

  test('takes only whole words, unless it is lenient', async () => {
    expect(await bare.read('list.length', () => new Uint8Array(32).fill(1, 31))).toBe(1n);
    expect(await withOptions({ mode: 'lenient' }).read('list.length', () => '0x7')).toBe(7n);
    await refused(
      bare.read('owner', () => '0x7'),
      { code: 'WRONG_LENGTH' },
    );
    await refused(
      bare.read('owner', () => undefined),
      { code: 'INVALID_HEX' },
    );
    await refused(bare.read('owner'), { code: 'INVALID_VALUE' });
  });
});

describe('layouts', () => {
  test('are found in every envelope', () => {
    const { storageLayout } = build.contracts.Sink;
    const combined = {
      contracts: { 'A.sol:Sink': { 'storage-layout': JSON.stringify(storageLayout) } },
    };
    for (const source of [
      JSON.stringify(storageLayout),
      { storageLayout },
      { output: build.output },
      combined,
    ]) {
      expect(storage(source, { contract: 'A.sol:Sink' }).locate('owner').offset).toBe(7);
    }
    expect(failure(() => storage(build.output)).code).toBe('AMBIGUOUS');
    expect(failure(() => storage(build.output, { contract: 'Sunk' })).message).toContain('Sink');
    expect(failure(() => storage({ abi: [] })).message).toContain('extra_output');
    expect(failure(() => storage('out/Sink.json')).message).toContain('readLayoutFile');
    expect(failure(() => storage({ contracts: {} })).message).toContain('no contract');
  });

  test('are refused if variables overlap', () => {
    const layout = structuredClone(build.contracts.Sink.storageLayout);
    layout.storage.find(({ label }) => label === 'owner').offset--;
    expect(failure(() => storage(layout)).message).toBe('storage: "shown" overlaps "owner"');
  });

  test('may be empty', async () => {
    expect(await storage(build.contracts.Empty).read('', getWord)).toEqual({});
  });

  test('that are damaged give nothing but a SolwireError', async () => {
    const { abi, storageLayout } = build.contracts.Sink;
    const artifact = structuredClone({ abi, storageLayout, sources: build.output.sources });
    const nodes = new Set([artifact]);
    const places = [];
    for (const node of nodes) {
      for (const [key, inner] of Object.entries(node)) {
        if (key === 'body' || /^(?:src|nameLocations?)$/.test(key)) continue;
        places.push([node, key]);
        if (typeof inner === 'object' && inner !== null) nodes.add(inner);
      }
    }
    const ids = Object.keys(storageLayout.types);
    const junk = [
      null,
      undefined,
      -1,
      0,
      '0',
      '33',
      2 ** 60,
      '',
      '__proto__',
      [],
      [null],
      {},
      Object.create(null),
      1n,
    ];
    const options = { roots: { d: { type: 'Diamond', slot: 99 } }, limits: { outputBytes: 9000 } };
    const damage = fc.noBias(fc.tuple(fc.nat(), fc.nat()));
    let refusals = 0;
    for (const [where, what] of sample(damage, 800, 1)) {
      const [node, key] = places[where % places.length];
      const kept = node[key];
      const choices = [...junk, node, ids[what % ids.length]];
      node[key] = choices[what % choices.length];
      try {
        checkUpgrade(artifact, artifact, options);
        await storage(artifact, options).read('', () => word(0));
      } catch (error) {
        expect(error.name, `${key}: ${error.stack}`).toBe('SolwireError');
        refusals++;
      }
      node[key] = kept;
    }
    expect(refusals).toBeGreaterThan(50);
  });
});
