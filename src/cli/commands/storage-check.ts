import type { Command } from 'commander';
import { DEFAULT_DEPTH } from '../../schema/limits.js';
import { unknownsOfUpgrade } from '../../storage/layout/unknowns.js';
import { compareLayouts } from '../../storage/upgrade/upgrade.js';
import { plural } from '../../text.js';
import {
  LAYOUT_HELP,
  type LayoutFlags,
  readLayoutArgument,
  withLayoutFlags,
} from '../layout-inputs.js';
import { note, printJson, printLines } from '../terminal.js';
import { addExamples } from '../usage.js';

export function defineCheck(command: Command): void {
  command
    .argument('<old>', LAYOUT_HELP)
    .argument('<new>', 'the same, for the code that takes over');
  withLayoutFlags(command).action(async (oldFile: string, newFile: string, flags: LayoutFlags) => {
    const before = await readLayoutArgument(oldFile, flags);
    const after = await readLayoutArgument(newFile, flags);
    const findings = compareLayouts(before, after, DEFAULT_DEPTH);
    const errors = findings.filter(({ severity }) => severity === 'error').length;
    const counts = `${plural(errors, 'error')}, ${plural(findings.length - errors, 'warning')}`;
    const lines = findings.map(({ severity, path, message }) => `${severity}: ${path}: ${message}`);
    if (flags.json) printJson(findings);
    else printLines([...lines, `${errors > 0 ? 'unsafe' : 'safe'}: ${counts}`]);
    for (const remark of unknownsOfUpgrade([before, after])) note(`note: ${remark}`);
    if (errors > 0) process.exitCode = 1;
  });
  addExamples(command, 'solwire storage check Vault.sol VaultV2.sol');
}
