import { readFileSync } from 'node:fs';

// The drop-ins throw what their originals do.
const entryPoints = Object.values(JSON.parse(readFileSync('package.json', 'utf8')).exports)
  .filter(({ types }) => types && !types.includes('/compat/'))
  .map(({ types }) => types.replace('./dist/types', '../../src').replace('.d.ts', '.ts'));
const { SolwireError: _, ...functions } = Object.assign(
  {},
  ...(await Promise.all(entryPoints.map((path) => import(path)))),
);

/** All that the library's own entry points export. */
export const exported = functions;

export async function callToEnd(action, args) {
  const result = await action(...args);
  if (result?.[Symbol.asyncIterator]) for await (const _ of result);
}
