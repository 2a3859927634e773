import { type Command, Option } from 'commander';
import { type Address, checksumAddress } from '../../address/address.js';
import { create2Address, createAddress } from '../../address/create.js';
import type { Integer } from '../../bytes/integer.js';
import { pastedHex } from '../../bytes/pasted-hex.js';
import { readHexArgument } from '../inputs.js';
import { print, printJson } from '../terminal.js';
import { addExamples, usageError } from '../usage.js';

interface Options {
  nonce?: string;
  salt?: string;
  initCode?: string;
  initCodeHash?: string;
  json?: true;
}

export function define(command: Command): void {
  command
    .argument('<address>', 'the address to checksum, or the deployer')
    .addOption(
      new Option('--nonce <nonce>', 'give the CREATE address at this nonce').conflicts([
        'salt',
        'initCode',
        'initCodeHash',
      ]),
    )
    .option('--salt <hex>', 'give the CREATE2 address with this 32-byte salt')
    .addOption(
      new Option('--init-code <hex>', 'for CREATE2: the creation code, or a file of it').conflicts(
        'initCodeHash',
      ),
    )
    .option('--init-code-hash <hex>', 'for CREATE2: the hash of the creation code')
    .option('--json', 'print JSON')
    .action(async (text: string, options: Options) => {
      const given = text.trim().replace(/^(?=[\da-f]{40}$)/i, '0x') as Address;
      const address = checksumAddress(await resolve(given, options));
      if (options.json) printJson({ address });
      else print(address);
    });
  addExamples(command, 'solwire address 0x000000000000000000000000000000000000dead --nonce 7');
}

async function resolve(
  deployer: Address,
  { nonce, salt, initCode, initCodeHash }: Options,
): Promise<Address> {
  if (nonce !== undefined) return createAddress({ deployer, nonce: nonce as Integer });
  if ((salt ?? initCode ?? initCodeHash) === undefined) return deployer;
  if (salt === undefined || (initCode ?? initCodeHash) === undefined) {
    throw usageError('CREATE2 needs --salt, and --init-code or --init-code-hash');
  }
  const code =
    initCodeHash === undefined
      ? { initCode: await readHexArgument(initCode) }
      : { initCodeHash: pastedHex(initCodeHash) };
  return create2Address({ deployer, salt: pastedHex(salt), ...code });
}
