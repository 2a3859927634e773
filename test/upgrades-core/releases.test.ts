import { expect, test } from 'vitest';
import { readLayout } from '../../src/storage/layout/layout.js';
import { compareLayouts } from '../../src/storage/upgrade/upgrade.js';
import { count, peerReport, worstOf } from './peer.js';
import { release, VERSIONS } from './releases.js';
import { SCENARIOS } from './scenarios.js';

/** Both layouts of each contract in a release, by its name. */
async function contractsOf(version) {
  const { output, layouts } = await release(version);
  const files = Object.entries(output.sources).filter(([file]) => file.includes('upgradeable/'));
  return new Map(
    files.flatMap(([file, { ast }]) =>
      ast.nodes
        .filter(({ contractKind }) => contractKind === 'contract')
        .map(({ name }) => {
          const contract = `${file}:${name}`;
          return [name, { ours: readLayout(output, { contract }), peer: layouts[contract] }];
        }),
    ),
  );
}

test('on every release, the check differs from the peer only where an EVM has settled it', async () => {
  const releases = new Map();
  for (const version of VERSIONS) releases.set(version, await contractsOf(version));
  const steps = VERSIONS.flatMap((from, i) => VERSIONS.slice(i + 1).map((to) => [from, to])).filter(
    ([from, to]) => from[0] === to[0] || `${from} ${to}` === '4.9.6 5.0.2',
  );
  const [tally, disputed] = [{}, new Set()];
  for (const [from, to] of steps) {
    for (const [name, before] of releases.get(from)) {
      const after = releases.get(to).get(name);
      if (!after) continue;
      const ours = worstOf(compareLayouts(before.ours, after.ours).findings);
      const { pass, ops } = peerReport(before.peer, after.peer);
      count(tally, `${from[0]} to ${to[0]}, solwire ${ours}, peer ${pass ? 'passes' : 'fails'}`);
      if (pass) expect.soft(ours, `${name} ${from} ${to}`).toBe('none');
      else if (ours !== 'error') for (const { original } of ops) disputed.add(original.label);
    }
  }
  console.table(tally);
  expect([...disputed].sort()).toEqual(SCENARIOS.flatMap(({ settles }) => settles).sort());
}, 3_600_000);
