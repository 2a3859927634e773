import type { Command } from 'commander';
import { compareLayouts, type UpgradeReport } from '../../storage/upgrade/upgrade.js';
import { plural, show } from '../../text.js';
import {
  LAYOUT_HELP,
  type LayoutFlags,
  readLayoutArgument,
  withLayoutFlags,
} from '../layout-inputs.js';
import { note, printJson, printLines } from '../terminal.js';
import { addExamples, repeated } from '../usage.js';

interface CheckFlags extends LayoutFlags {
  strict?: true;
  accept?: string[];
}

export function defineCheck(command: Command): void {
  command
    .argument('<old>', LAYOUT_HELP)
    .argument('<new>', 'the same, for the code that takes over');
  withLayoutFlags(command)
    .option('--strict', 'also fail on warnings, and on a layout without an AST')
    .option('--accept <path>', 'pass over the findings at a path; repeatable', repeated)
    .action(check);
  addExamples(command, 'solwire storage check Vault.sol VaultV2.sol --strict --accept owner');
}

async function check(oldFile: string, newFile: string, flags: CheckFlags): Promise<void> {
  const { strict, accept = [] } = flags;
  const before = await readLayoutArgument(oldFile, flags);
  const after = await readLayoutArgument(newFile, flags);
  const report = compareLayouts(before, after, { strict, accept });
  const { findings, accepted, blindSpots } = report;
  if (flags.json) printJson(findings);
  else {
    printLines([
      ...findings.map(({ severity, path, message }) => `${severity}: ${path}: ${message}`),
      ...accepted.map(({ path, message }) => `accepted: ${path}: ${message}`),
      summaryOf(report),
    ]);
  }
  for (const text of blindSpots) note(`note: ${text}`);
  for (const path of accept) {
    if (!accepted.some((one) => one.path === path))
      note(`note: --accept ${show(path)} matches no finding`);
  }
  if (findings.some(({ severity }) => strict || severity === 'error')) process.exitCode = 1;
}

function summaryOf({ findings, accepted, blindSpots }: UpgradeReport): string {
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const counts = `${plural(errors, 'error')}, ${plural(findings.length - errors, 'warning')}`;
  const rest = accepted.length > 0 ? `, ${accepted.length} accepted` : '';
  let verdict = accepted.length > 0 ? 'passed' : 'safe';
  if (blindSpots.length > 0) verdict = 'incomplete';
  if (findings.length > 0) verdict = errors > 0 ? 'unsafe' : 'review';
  return `${verdict}: ${counts}${rest}`;
}
