import { type Command, Option } from 'commander';
import { type Address, checksumAddress } from '../../address/address.js';
import { create2Address, createAddress } from '../../address/create.js';
import { integerToHex } from '../../bytes/convert.js';
import type { Binary, Hex } from '../../bytes/hex.js';
import type { Integer } from '../../bytes/integer.js';
import { parseJson } from '../../bytes/json.js';
import { pastedHex } from '../../bytes/pasted-hex.js';
import { readBytecode } from '../../contract/deploy.js';
import { atPath, SolwireError } from '../../errors.js';
import { buildsIn } from '../../files/load/build-files.js';
import { shorten, show } from '../../text.js';
import { readDataArgument } from '../inputs.js';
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
    .option(
      '--salt <salt>',
      'give the CREATE2 address with this salt: 32 bytes of hex, or a number',
    )
    .addOption(
      new Option(
        '--init-code <hex>',
        'for CREATE2: the creation code, a file of it, or an artifact',
      ).conflicts('initCodeHash'),
    )
    .option('--init-code-hash <hex>', 'for CREATE2: the hash of the creation code')
    .option('--json', 'print JSON')
    .action(async (text: string, options: Options) => {
      const given = text.trim().replace(/^(?=[\da-f]{40}$)/i, '0x') as Address;
      const address = checksumAddress(await resolve(given, options));
      if (options.json) printJson({ address });
      else print(address);
    });
  addExamples(
    command,
    'solwire address 0x000000000000000000000000000000000000dead --nonce 7',
    'solwire address 0x4e59b44847b379578588920ca78fbf26c0b4956c --salt 1 --init-code out/Counter.sol/Counter.json',
  );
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
      ? { initCode: await readInitCode(initCode) }
      : { initCodeHash: pastedHex(initCodeHash) };
  return create2Address({ deployer, salt: saltOf(salt), ...code });
}

/** A number is `bytes32(uint256(n))`. Short hex is refused, since Solidity could pad it on either side. */
function saltOf(text: string): Hex {
  // Sixty-four digits with no 0x are a word, and a number nearly as long is one that lost a digit.
  if (/^\d{1,40}$/.test(text)) return integerToHex(BigInt(text));
  const digits = text.trim().replace(/^0x/i, '');
  if (digits.length === 64 || /[\s"]/.test(digits)) return atPath('salt', () => pastedHex(text));
  const problem = `expected 64 hex digits or a decimal number, got ${show(text)}`;
  throw new SolwireError('WRONG_LENGTH', problem, { path: 'salt' });
}

async function readInitCode(argument: string | undefined): Promise<Binary> {
  const text = await readDataArgument(argument);
  if (!text.trimStart().startsWith('{')) return pastedHex(text);
  const builds = buildsIn(parseJson(text, 'INVALID_FILE', 'the artifact'));
  const [build] = builds;
  if (!build || builds.length > 1) {
    const problem = `expected an artifact with the creation code of one contract, found ${builds.length}`;
    throw new SolwireError('INVALID_FILE', problem);
  }
  // The arguments are part of the init code, so without them the address would be another's.
  const needy = build
    .items()
    .find(({ kind, inputs }) => kind === 'constructor' && inputs.fields.length > 0);
  if (!needy) return readBytecode(build.bytecode);
  throw usageError(
    `the init code needs the arguments of ${shorten(needy.signature)}; pipe "solwire encode --abi ARTIFACT constructor VALUES" to --init-code -`,
  );
}
