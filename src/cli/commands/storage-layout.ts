import type { Command } from 'commander';
import { outline } from '../../storage/layout/outline.js';
import { gapsIn } from '../../storage/layout/unknowns.js';
import { locationOf } from '../../storage/values/storage.js';
import {
  LAYOUT_HELP,
  type LayoutFlags,
  readLayoutArgument,
  withLayoutFlags,
} from '../layout-inputs.js';
import { storagePicture } from '../storage-picture.js';
import { note, print, printJson } from '../terminal.js';
import { addExamples } from '../usage.js';

export function defineLayout(command: Command): void {
  withLayoutFlags(command.argument('<layout>', LAYOUT_HELP)).action(
    async (file: string, flags: LayoutFlags) => {
      const layout = await readLayoutArgument(file, flags);
      const regions = outline(layout);
      for (const gap of gapsIn(layout)) note(`note: ${gap}`);
      if (!flags.json) return print(storagePicture(regions));
      printJson(
        regions.map(({ kind, name, slot, entries }) => ({
          kind,
          name,
          entries: entries.map((entry) => ({
            path: entry.name,
            ...locationOf({ ...entry, slot: slot + entry.slot }),
          })),
        })),
      );
    },
  );
  addExamples(command, 'solwire storage layout out/Vault.sol/Vault.json');
}
