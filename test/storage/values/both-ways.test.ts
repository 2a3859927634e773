// Random layouts on anvil: the contract judges what is encoded, and its traces what is named.
import { afterAll, describe, expect, test } from 'vitest';
import { selector } from '../../../src/index.js';
import { storage } from '../../../src/storage/index.js';
import { preimagesIn } from '../../../src/storage/values/trace.js';
import { startAnvil } from '../../support/anvil.js';
import { compiled, word } from '../compiled.js';
import { PRELUDE, RandomContract } from '../random-contract.js';

const FIRST_SEED = Number(process.env.LAYOUT_SEED ?? 100);
const COUNT = 8;
const GAS = '0x3b9aca00';

const parts = (statement) => /^(.*?)(?: = (.*)|\.push\(\));$/.exec(statement).slice(1);

/** Two states of one layout: `first()` and then `second()` make them, and `check()` reads the first. */
function twoStates(seed, name) {
  const random = new RandomContract(seed);
  const first = { statements: random.statements.splice(0), expected: random.expected.splice(0) };
  const declarations = random.source(name).replace(/constructor.*/s, '');
  random.fillMembers('', random.variables);
  const steps = first.statements.map(parts);
  const undo = steps.map(([code, literal]) => {
    // `delete` takes no user-defined value type.
    const wrapped = /^(\w+)\.wrap/.exec(literal)?.[1];
    if (wrapped) return `{ ${wrapped} zero; ${code} = zero; }`;
    return literal ? `delete ${code};` : `${code}.pop();`;
  });
  const checks = steps.map(([code, literal]) =>
    literal
      ? `require(keccak256(abi.encode(${code})) == keccak256(abi.encode(${literal})));`
      : `require(${code}.length == ${steps.filter(([other]) => other === code).length});`,
  );
  const source = `${declarations}
    function first() external { ${first.statements.join('\n')} }
    function second() external { ${[...undo.reverse(), ...random.statements].join('\n')} }
    function check() external view returns (bool) { ${checks.join('\n')} return true; } }`;
  return { name, source, first: first.expected, second: random.expected };
}

const cases = Array.from({ length: COUNT }, (_, i) => twoStates(FIRST_SEED + i, `C${i}`));
const build = await compiled(PRELUDE + cases.map(({ source }) => source).join('\n'), [
  'storageLayout',
  'evm.deployedBytecode.object',
]);
const anvil = await startAnvil(['--gas-limit', String(Number(GAS)), '--steps-tracing']);
afterAll(anvil.stop);

const leavesOf = (expected) => new Map(expected.filter(([, value]) => typeof value !== 'object'));
const isZero = (value) => /^(?:0|false|0x0*|)$/.test(String(value));
const nonZero = (words) => Object.fromEntries(Object.entries(words).filter(([, w]) => !isZero(w)));
const keysOf = (paths) =>
  paths.flatMap((path) =>
    Array.from(path.matchAll(/\[("(?:[^"\\]|\\.)*"|[^\]]+)]/g), ([, key]) =>
      key.startsWith('"') ? JSON.parse(key) : key,
    ),
  );

describe.each(cases.map((one, i) => [FIRST_SEED + i, one]))('layout %i', async (seed, one) => {
  const contract = storage(build.output, { contract: one.name });
  const code = `0x${build.contracts[one.name].evm.deployedBytecode.object}`;
  const to = `0x${String(seed).padStart(40, 'a')}`;
  await anvil.rpc('anvil_setCode', [to, code]);
  const run = async (name) => {
    const { transactionHash: hash, status } = await anvil.send({
      to,
      data: selector(name),
      gas: GAS,
    });
    expect(status).toBe('0x1');
    const tracer = { tracer: 'prestateTracer', tracerConfig: { diffMode: true } };
    const { pre, post } = await anvil.rpc('debug_traceTransaction', [hash, tracer]);
    return { hash, pre: pre[to]?.storage ?? {}, post: post[to]?.storage ?? {} };
  };
  const [filled, refilled] = [await run('first()'), await run('second()')];
  const [before, after] = [leavesOf(one.first), leavesOf(one.second)];
  const keys = keysOf([...before.keys(), ...after.keys()]);

  const reads = (state) =>
    anvil.rpc('eth_call', [
      { to, data: selector('check()'), gas: GAS },
      'latest',
      { [to]: { state } },
    ]);

  test('the contract reads what is encoded whole, which is what it would write', async () => {
    const state = {};
    // The whole contract, each entry of a mapping, and the length of each array of mappings.
    const paths = new Set(one.first.map(([path]) => path));
    for (const [path, value] of one.first) {
      const holder = path.replace(/(?:^|\.)\w+$|\[(?:"(?:[^"\\]|\\.)*"|[^\]]+)]$/, '');
      if (path === '' || !paths.has(holder))
        Object.assign(state, await contract.encode(path, value));
    }
    expect(nonZero(state)).toEqual(nonZero(filled.post));
    expect(await reads(state)).toBe(word(1));
    await expect(reads({})).rejects.toThrow('revert');
  });

  test('the contract reads what is encoded piece by piece, over another state', async () => {
    const state = { ...refilled.post };
    for (const [path, value] of before) {
      Object.assign(state, await contract.encode(path, value, (slot) => state[slot] ?? word(0)));
    }
    expect(await reads(state)).toBe(word(1));
  });

  test('diff names all that the contract changed, and nothing else', () => {
    const cleared = Object.fromEntries(Object.keys(refilled.pre).map((slot) => [slot, word(0)]));
    const changes = contract.diff(
      filled.post,
      { ...filled.post, ...cleared, ...refilled.post },
      { keys },
    );
    const orZero = (value) => (value === undefined || isZero(value) ? 0 : value);
    // Bytes of zeros differ from none, so their text decides.
    const differs = (path) =>
      contract.locate(path).type === 'bytes'
        ? (before.get(path) ?? '0x') !== (after.get(path) ?? '0x')
        : orZero(before.get(path)) !== orZero(after.get(path));
    const expected = [...new Set([...before.keys(), ...after.keys()])].filter(differs);
    expect(changes.map(({ path }) => path).sort()).toEqual(expected.sort());
    for (const { path, ...change } of changes) {
      expect(change, path).toStrictEqual({
        slot: contract.locate(path).slot,
        before: before.get(path) ?? expect.toSatisfy(isZero),
        after: after.get(path) ?? expect.toSatisfy(isZero),
      });
    }
  });

  test("the trace's preimages name as much as the keys do", async () => {
    const trace = await anvil.rpc('debug_traceTransaction', [
      filled.hash,
      { enableMemory: true, disableStorage: true },
    ]);
    const changes = contract.diff({}, filled.post, { preimages: preimagesIn(trace) });
    expect(changes.filter(({ path, partial }) => path === undefined || partial)).toEqual([]);
    expect(new Set(changes)).toEqual(new Set(contract.diff({}, filled.post, { keys })));
  });

  test('identify undoes locate', () => {
    for (const path of before.keys()) {
      const { slot, ...place } = contract.locate(path);
      expect(contract.identify(slot, { keys: keysOf([path]) })).toContainEqual({ path, ...place });
    }
  });
});
