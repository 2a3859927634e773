// All that `solwire logs`, `calls` and `traces` have in common.
import { type Command, Option } from 'commander';
import type { Mode } from '../codec/options.js';
import { SolwireError } from '../errors.js';
import { loadBoundAbi } from '../files/load/bound-abis.js';
import { itemKindOf, type Kind, type PlannedAbi, planOf } from '../files/records/decode/plan.js';
import type { Summary } from '../files/records/decode/tally.js';
import type { EachSummary } from '../files/records/each/run-each.js';
import { FORMATS, type Format } from '../files/records/write/renderer.js';
import { runPlan } from '../files/records/write/run.js';
import { plural, show } from '../text.js';
import { forCommands } from './advice.js';
import { reportFiles } from './each-report.js';
import { abiOption, modeOption, warningOfSkipped } from './inputs.js';
import { progressBar } from './progress-bar.js';
import { note, writeAndWait } from './terminal.js';
import { repeated, usageError } from './usage.js';

declare const SOLWIRE_VERSION: string;

interface Options {
  abi?: string[];
  builtIn: boolean;
  event?: string[];
  function?: string[];
  address?: string[];
  keep?: string[];
  format: Format;
  out?: string;
  each?: true;
  threads?: string;
  mode: Mode;
  checksum?: true;
  strict?: true;
  json?: true;
}

export function defineRecordCommand(command: Command, kind: Kind): void {
  const item = itemKindOf(kind);
  const abi = abiOption();
  abi.description += '. ADDRESS=ABI ties one to an address';
  command
    .argument(
      '[file...]',
      'JSON, CSV or Parquet: files, folders or globs; - or none for standard input',
    )
    .addOption(abi)
    .option('--no-built-in', 'do not fall back on built-in signatures')
    .option(`--${item} <name>`, `keep only this ${item}; repeatable`, repeated)
    .option('--address <address>', 'keep only this contract; repeatable', repeated)
    .option('--keep <column>', 'carry this input column through, or all; repeatable', repeated)
    .addOption(
      new Option('--format <format>', `JSON lines, or a table for each ${item}`)
        .choices(FORMATS)
        .default('jsonl'),
    )
    .option('--out <path>', 'the file, or the folder of tables; it appears only when complete')
    .option('--each', 'write an output for each input file under --out, unless it is up to date')
    .option('--threads <count>', 'how many threads decode a large input')
    .addOption(modeOption())
    .option('--checksum', 'write addresses in EIP-55 mixed case')
    .option('--strict', 'exit with 1 if any record is not decoded')
    .option('--json', 'print the summary on standard error as JSON')
    .action(async (files: string[], options: Options) => {
      const summary = await decodeFiles(kind, files, options);
      note(options.json ? JSON.stringify(summary) : summaryLines(summary).join('\n'));
      if ('files' in summary) reportFiles(summary.files, options.json);
      const missed = summary.unknown + summary.failed;
      if (options.strict && missed > 0) {
        if (options.json) process.exitCode = 1;
        else throw new SolwireError('INVALID_FILE', `${plural(missed, 'record')} not decoded`);
      }
    });
}

async function decodeFiles(
  kind: Kind,
  files: string[],
  options: Options,
): Promise<Summary | EachSummary> {
  const { format, threads } = options;
  const out = options.out === '-' ? undefined : options.out;
  const inputs = files.length > 0 ? files : ['-'];
  if (files.length === 0 && process.stdin.isTTY) throw usageError('give a file to decode');
  if (out === '') throw usageError('--out needs a path');
  const folderFlag = options.each ? '--each' : format !== 'jsonl' && `--format ${format}`;
  if (folderFlag && out === undefined) throw usageError(`${folderFlag} needs --out FOLDER`);
  if (options.each && inputs.includes('-'))
    throw usageError('--each needs files, folders or globs');
  if ([...inputs, ...(options.abi ?? [])].filter((path) => path === '-').length > 1) {
    throw usageError('standard input can be read only once');
  }
  const abis: PlannedAbi[] = [];
  for (const argument of options.abi ?? []) abis.push(await readTiedAbi(argument));
  const names = options.event ?? options.function;
  const plan = planOf(kind, { ...options, abis, names, addresses: options.address });
  // A bar would be torn apart by results on the same terminal.
  const bar = process.stderr.isTTY && (out || !process.stdout.isTTY) ? progressBar() : undefined;
  try {
    const writing = {
      format,
      threads: (threads && /^\d+$/.test(threads) ? Number(threads) : threads) as number | undefined,
      onProgress: bar?.show,
    };
    if (!options.each) return await runPlan(plan, inputs, out ?? writeAndWait, writing);
    const { runEach } = await import('../files/records/each/run-each.js');
    return await runEach(plan, inputs, out as string, { ...writing, version: SOLWIRE_VERSION });
  } finally {
    bar?.clear();
  }
}

async function readTiedAbi(argument: string): Promise<PlannedAbi> {
  const [, address, source = argument] = /^(0x\w*)=(.+)$/is.exec(argument) ?? [];
  return { address, ...(await warningOfSkipped((onSkip) => loadBoundAbi(source, onSkip))) };
}

function summaryLines(summary: Summary): string[] {
  const { decoded, unknown, failed, transfers, creations, otherFrames, filtered, reverted } =
    summary;
  const counts = [
    `${decoded} decoded, ${unknown} unknown, ${failed} failed`,
    transfers > 0 && plural(transfers, 'plain transfer'),
    creations > 0 && plural(creations, 'contract creation'),
    otherFrames > 0 && plural(otherFrames, 'other frame'),
    filtered > 0 && `${filtered} filtered out`,
  ];
  const section = (heading: string, lines: string[]): string[] =>
    lines.length > 0 ? [heading, ...lines.map((line) => `  ${line}`)] : [];
  return [
    counts.filter(Boolean).join(', ') + (reverted > 0 ? `; ${reverted} reverted` : ''),
    ...section(
      'commonest unknown selectors:',
      summary.unknownSelectors.map(({ selector, count }) => `${selector}  ${count}`),
    ),
    ...section(
      'first failures:',
      summary.failures.map(
        ({ source, line, message }) => `${show(source)}: line ${line}: ${forCommands(message)}`,
      ),
    ),
    ...summary.warnings.map(({ count, source, line, message }) => {
      const place = source === null ? '' : `${show(source)}: line ${line}: `;
      return `warning: ${place}${message}${count > 1 ? ` (and ${count - 1} more like it)` : ''}`;
    }),
  ];
}
