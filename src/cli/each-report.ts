import type { EachSummary } from '../files/records/each/run-each.js';
import { plural, show } from '../text.js';
import { note } from './terminal.js';

const ORPHANS_SHOWN = 3;

/** Says what became of the files of `--each`, unless JSON has, and fails the command if one failed. */
export function reportFiles(files: EachSummary['files'], isJson = false): void {
  const { written, upToDate, failed, orphans } = files;
  if (failed.length > 0) process.exitCode = 1;
  if (isJson) return;
  note(`${plural(written, 'file')} written, ${upToDate} up to date, ${failed.length} failed`);
  for (const { source, message } of failed) {
    note(`  ${message.includes(show(source)) ? '' : `${show(source)}: `}${message}`);
  }
  if (orphans.length === 0) return;
  const some = orphans.slice(0, ORPHANS_SHOWN).map(show).join(', ');
  note(`warning: the input is gone for ${plural(orphans.length, 'output')}, such as ${some}`);
}
