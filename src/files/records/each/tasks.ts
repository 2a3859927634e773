// Which output each input file gets.
import { existsSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { SolwireError } from '../../../errors.js';
import { show } from '../../../text.js';
import { fileTreeOf, isWithin, realPathOf } from '../../io/file-tree.js';
import type { Format } from '../write/renderer.js';
import { LEDGER } from './ledger.js';

const EXTENSIONS =
  /(?:\.(?:jsonl?|ndjson|[ct]sv|txt|(?:(?:snappy|zstd?|gz|lz4)\.)?parquet))?(?:\.(?:gz|zstd?))?$/i;

/** A folder such as `date=2024-01-31`, whose name is data. */
const PARTITION = /^[^=]+=/;

export interface Task {
  readonly input: string;
  /** The file, or the folder of tables, as a path within the output folder. */
  readonly name: string;
}

export async function tasksOf(
  inputs: readonly string[],
  out: string,
  format: Format,
): Promise<Task[]> {
  const realOut = await realPathOf(out);
  const files = new Map<string, string>();
  const roots = new Set<string>();
  for (const input of inputs) {
    const tree = await fileTreeOf(input);
    const root = resolve(tree?.root ?? dirname(input));
    // The output may lie within the input's folder, once it is known to hold nothing else.
    const mayHoldOutput =
      tree && existsSync(join(out, LEDGER)) && !isWithin(realOut, await realPathOf(root));
    roots.add(root);
    for (const file of tree?.files ?? [input]) {
      const real = await realPathOf(file);
      if (!isWithin(realOut, real)) {
        if (!files.has(real)) files.set(real, file);
      } else if (!mayHoldOutput) {
        const problem = `the input ${show(file)} lies within the output folder; choose another`;
        throw new SolwireError('INVALID_OPTION', problem);
      }
    }
  }
  const root = abovePartitions([...roots].reduce(sharedFolder), resolve(out));
  const paths = [...files.values()].map((file) => relative(root, file));
  const stems = distinctStems(paths);
  return [...files.values()].map((input, i) => ({
    input,
    name: `${stems[i]}${format === 'jsonl' ? '.jsonl' : ''}`,
  }));
}

function sharedFolder(a: string, b: string): string {
  return isWithin(a, b) || a === dirname(a) ? a : sharedFolder(dirname(a), b);
}

/** A partition keeps its place even when it is decoded alone, unless the output is named for it. */
function abovePartitions(root: string, out: string): string {
  const name = basename(root);
  if (!PARTITION.test(name) || out.split(sep).includes(name)) return root;
  return abovePartitions(dirname(root), out);
}

/** Paths without their extensions, but for those that would then be alike in all but case. */
function distinctStems(paths: readonly string[]): string[] {
  const stems = paths.map((path) =>
    join(dirname(path), basename(path).replace(EXTENSIONS, '') || basename(path)),
  );
  const counts = new Map<string, number>();
  for (const stem of stems)
    counts.set(stem.toLowerCase(), 1 + (counts.get(stem.toLowerCase()) ?? 0));
  return stems.map((stem, i) =>
    counts.get(stem.toLowerCase()) === 1 ? stem : (paths[i] as string),
  );
}
