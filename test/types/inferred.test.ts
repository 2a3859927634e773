// The type checker has a parser of its own. What it reads must be what is read at run time.
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { allAbis } from '../../src/abis/index.js';
import { readAbi } from '../../src/schema/abi.js';
import { baseOf } from '../../src/schema/model.js';
import { Random } from '../fuzz/random.js';
import { solidity } from '../fuzz/targets/abis.js';

const PRELUDE = `
import type { SignatureOf } from '../../src/contract/infer.js';
import type { ItemsOf, Loose } from '../../src/schema/infer.js';
type Line<F> = F extends [{ name: infer N extends string; type: infer T extends string; components: infer C }, ...infer R]
  ? \`\${T extends \`tuple\${string}\` ? \`(\${Line<C>})\` : ''}\${N},\${Line<R>}\` : '';
type Outline<I> = I extends { type: infer K extends string; inputs: infer In; outputs: infer Out }
  ? \`\${K} \${Line<In>}:\${Line<Out>}\` : never;
type Holds<Claim extends true> = Claim;
type Same<A, B> = [A, B] extends [B, A] ? true : false;
type Read<Abi, Signatures, Outlines> = [ItemsOf<Abi>] extends [Loose] ? 'loose'
  : Same<SignatureOf<ItemsOf<Abi>>, Signatures> | Same<Outline<ItemsOf<Abi>>, Outlines>;
`;

const line = ({ fields }) =>
  fields
    .map(({ name, type }) => `${baseOf(type).fields ? `(${line(baseOf(type))})` : ''}${name},`)
    .join('');
const union = (texts) => texts.map((text) => JSON.stringify(text)).join(' | ');

function claim(abi, i) {
  const items = readAbi(abi);
  const signatures = union(items.map(({ signature }) => signature));
  const outlines = union(
    items.map((item) => `${item.kind} ${line(item.inputs)}:${line(item.outputs)}`),
  );
  return `export type C${i} = Holds<Read<${JSON.stringify(abi)}, ${signatures}, ${outlines}>>;`;
}

test('constant ABIs have the signatures and names that they have at run time', () => {
  const random = new Random(1);
  const pasted = Array.from({ length: 3000 }, () => solidity.make(random))
    .filter(({ expected }) => expected)
    .map(({ abi }) => abi)
    // Whole contracts, bodies, strings and state variables are left to run time.
    .filter((abi) => !/contract C|"|mapping/.test(abi));
  expect(pasted.length).toBeGreaterThan(100);
  const claims = [...allAbis, ...pasted].map(claim);
  mkdirSync('.tmp/inferred', { recursive: true });
  writeFileSync('.tmp/inferred/claims.ts', [...claims, PRELUDE].join('\n'));
  const config = { extends: '../../tsconfig.json', include: ['claims.ts'] };
  writeFileSync('.tmp/inferred/tsconfig.json', JSON.stringify(config));
  const run = spawnSync('npx tsc -p .tmp/inferred', { shell: true, encoding: 'utf8' });
  expect({ status: run.status, stdout: run.stdout }).toEqual({ status: 0, stdout: '' });
});
