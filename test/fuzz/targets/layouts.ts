// Damaged manifests, explorers' replies and ASTs. What is read must also be checked without a crash.
import assert from 'node:assert';
import { readFileSync } from 'node:fs';
import { verifiedSources } from '../../../src/files/load/verified-sources.js';
import { compileInputLayouts } from '../../../src/solidity/compile.js';
import { projectOfInput } from '../../../src/solidity/standard-input.js';
import { checkUpgrade } from '../../../src/storage/index.js';
import { damageJson } from '../damage.js';
import { outcomeOf } from '../outcome.js';
import { Random } from '../random.js';

const MANIFEST = JSON.parse(readFileSync('test/fixtures/builds/manifest.json', 'utf8'));
const TYPE_WORDS = ['t_array(', 't_mapping(', ')dyn_storage', 't_bool', 'struct ', 'enum ', 'slot'];

export const manifests = {
  make(random) {
    const [hash, entry] = random.pick(Object.entries(MANIFEST.impls));
    const manifest = { ...MANIFEST, impls: { [hash]: entry } };
    if (random.oneIn(10)) return damageJson(random, MANIFEST, TYPE_WORDS);
    manifest.impls[hash] = { ...entry, layout: damageJson(random, entry.layout, TYPE_WORDS) };
    return manifest;
  },
  check(manifest) {
    const { value: findings } = outcomeOf(() => checkUpgrade(manifest, manifest));
    for (const { message } of findings ?? []) assert.doesNotMatch(message, /^(?:moved|removed)/);
    return findings !== undefined;
  },
};

const SOURCE = `struct S { uint8 a; mapping(uint => S[]) b; } enum E { A } type T is uint8;
library L { bytes32 constant P = bytes32(uint(keccak256(abi.encode("l", 1))) - 1);
  function at(bytes32 p) internal pure returns (S storage s) { assembly { s.slot := p } } }
abstract contract B { /** @custom:storage-location erc7201:b */ struct N { E e; T[3] t; }
  modifier m(uint x) { if (x > 1) _; }
  function id() internal pure virtual returns (bytes32) { return "b"; } }
contract C is B { using L for bytes32; /** @custom:oz-renamed-from y */ uint x; uint[9] __gap;
  function id() internal pure override returns (bytes32 r) { (r, ) = (super.id(), 1); }
  function f(uint k) external m(k) { for (uint i; i < k; i++) L.P.at().a = 1; id().at().a++;
    S storage s; assembly { function g(v) -> w { w := add(v, 1) } mstore(0, k) mstore(32, x.slot)
      switch k case 0 { sstore(g(77), 1) } s.slot := keccak256(0, 64) } } }`;
const INPUT = { language: 'Solidity', sources: { 'C.sol': { content: SOURCE } }, settings: {} };
const METADATA = {
  ...INPUT,
  compiler: { version: '0.8.20' },
  settings: { compilationTarget: { 'C.sol': 'C' } },
};
const ENTRY = { ContractName: 'C', CompilerVersion: 'v0.8.20', EVMVersion: 'Paris', Proxy: '1' };
const REPLIES = [
  INPUT,
  { message: 'OK', result: [{ ...ENTRY, SourceCode: `{${JSON.stringify(INPUT)}}` }] },
  { message: 'OK', result: [{ ...ENTRY, SourceCode: SOURCE, Implementation: '0x01' }] },
  { match: 'match', chainId: '1', sources: INPUT.sources, metadata: METADATA },
  { files: [{ name: 'metadata.json', content: JSON.stringify(METADATA) }] },
];
const REPLY_WORDS = ['sources', 'content', 'result', 'files', 'SourceCode', '{{', 'vyper'];

export const explorerReplies = {
  make: (random) => damageJson(random, random.pick(REPLIES), REPLY_WORDS),
  check(reply) {
    const { value: project } = outcomeOf(() => {
      const recipe = verifiedSources(reply);
      return recipe && projectOfInput(recipe.input, recipe.version);
    });
    for (const text of Object.values(project?.sources ?? {})) assert.equal(typeof text, 'string');
    return project !== undefined;
  },
};

let compiled;

/** An output, and every place in it. A walk from the top would seldom get down to the code. */
async function outputWithPlaces() {
  const output = await compileInputLayouts(INPUT);
  const nodes = new Set([output.sources, output.contracts['C.sol'].C.storageLayout]);
  const places = [];
  for (const node of nodes) {
    for (const [key, inner] of Object.entries(node)) {
      if (!/src$|^nameLocations?$/i.test(key)) places.push([node, key]);
      if (typeof inner === 'object' && inner !== null) nodes.add(inner);
    }
  }
  return { output, places, sound: structuredClone(output) };
}

export const upgradeAsts = {
  make: (random) => random.below(2 ** 31),
  async check(seed) {
    compiled ??= await outputWithPlaces();
    const { output, places, sound } = compiled;
    const random = new Random(seed);
    const undo = random.list(1, 20, () => {
      const [[node, key], [other, otherKey]] = [random.pick(places), random.pick(places)];
      const kept = node[key];
      node[key] = structuredClone(random.pick([null, {}, [], -1, '', other[otherKey], other[key]]));
      return () => Object.assign(node, { [key]: kept });
    });
    try {
      return !outcomeOf(() => checkUpgrade(sound, output, { contract: 'C' })).error;
    } finally {
      for (const one of undo.reverse()) one();
    }
  },
};
