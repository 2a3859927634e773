import type { Command } from 'commander';
import { SolwireError } from '../../errors.js';
import { slotText } from '../../storage/layout/slots.js';
import { slotFromText } from '../../storage/values/from-text.js';
import { storageOf } from '../../storage/values/storage.js';
import {
  LAYOUT_HELP,
  type LayoutFlags,
  readLayoutArgument,
  withLayoutFlags,
} from '../layout-inputs.js';
import { type NamingFlags, readNamingFlags, withNamingFlags } from '../naming-inputs.js';
import { printJson, printLines } from '../terminal.js';
import { addExamples } from '../usage.js';

/** No path starts with a digit, or with a name and a colon. */
const SLOT = /^\s*(?:\d|\w+:)/;

export function defineLocate(command: Command): void {
  command
    .argument('<layout>', LAYOUT_HELP)
    .argument('<path>', 'a variable, with members and keys; or a slot, to name what lies in it');
  withLayoutFlags(withNamingFlags(command)).action(
    async (file: string, path: string, flags: LayoutFlags & NamingFlags) => {
      const contract = storageOf(await readLayoutArgument(file, flags), {
        checksum: flags.checksum,
      });
      const slot = SLOT.test(path) ? slotFromText(path) : undefined;
      const found = slot
        ? contract.identify(slot, await readNamingFlags(flags))
        : [contract.locate(path)];
      if (slot && found.length === 0) {
        const problem = `nothing is known to lie at slot ${slotText(BigInt(slot))}; for a mapping's entry, give --key or --preimages`;
        throw new SolwireError('UNKNOWN_NAME', problem);
      }
      const lines = found.flatMap((fields) => [
        '',
        ...Object.entries(fields).map(([name, value]) => `${name.padEnd(7)}${value}`),
      ]);
      if (flags.json) printJson(slot ? found : found[0]);
      else printLines(lines.slice(1));
    },
  );
  addExamples(
    command,
    "solwire storage locate Vault.sol 'history[3]'",
    'solwire storage locate Token.sol "$SLOT" --key "$HOLDER"',
  );
}
