import { integerToHex } from '../bytes/convert.js';
import type { Hex } from '../bytes/hex.js';
import { atPath, SolwireError, unexpected } from '../errors.js';
import { optionsOf } from '../options.js';
import { shorten, show } from '../text.js';
import { type AbiSource, collectAbi, finishItems, type PendingItem, readAbi } from './abi.js';
import type { Item } from './item.js';
import { DEFAULT_DEPTH } from './limits.js';
import { selectorOf } from './selector.js';
import type { Contract } from './source/model.js';
import type { Program } from './source/program.js';

/** Options of `interfaceId`. */
export interface InterfaceIdOptions {
  /** Which interface is meant, where the Solidity has several. */
  readonly name?: string | undefined;
  /** The ABIs of its bases, whose functions then do not count. */
  readonly exclude?: AbiSource | undefined;
}

/**
 * Solidity's `type(I).interfaceId`: the XOR of the selectors of the functions that an interface
 * declares itself. JSON does not show which functions are inherited, so `exclude` their ABIs.
 *
 * @example
 * interfaceId('interface A { function a() external; } interface B is A { function b() external; }'); // => selector('b()')
 * interfaceId(['a()', 'b()'], { exclude: ['a()'] }); // => selector('b()')
 */
export function interfaceId(abi: AbiSource, options: InterfaceIdOptions | undefined): Hex;
/** With one argument, it can be passed to `map`. */
export function interfaceId(abi: AbiSource): Hex;
export function interfaceId(abi: AbiSource, options?: InterfaceIdOptions): Hex {
  const { name, exclude = [] } = optionsOf(
    typeof options === 'number' ? undefined : options,
    'name',
    'exclude',
  );
  const { pending, program } = collectAbi(abi, DEFAULT_DEPTH);
  const own = name === undefined ? ofLastHeir(pending, program) : ofNamed(pending, program, name);
  const selectors = selectorsOf(finishItems(own));
  for (const inherited of selectorsOf(atPath('exclude', () => readAbi(exclude)))) {
    selectors.delete(inherited);
  }
  return integerToHex(
    [...selectors].reduce((id, next) => id ^ BigInt(next), 0n),
    { size: 4 },
  );
}

function selectorsOf(items: readonly Item[]): Set<Hex> {
  return new Set(items.filter(({ kind }) => kind === 'function').map(selectorOf));
}

function ofNamed(pending: PendingItem[], { contracts }: Program, name: unknown): PendingItem[] {
  if (typeof name !== 'string') throw unexpected('name to be a string', name, 'INVALID_OPTION');
  // Text that could not be scanned may be what holds the interface.
  finishItems(pending.filter(({ contract }) => !contract && contracts.length === 0));
  const named = contracts.filter((contract) => contract.name === name);
  if (named.length === 1) return pending.filter(({ contract }) => contract === named[0]);
  if (named.length > 1) throw new SolwireError('AMBIGUOUS', `${show(name)} is declared twice`);
  const known = contracts.length > 0 ? `it has ${namesOf(contracts)}` : 'only Solidity names one';
  throw new SolwireError('UNKNOWN_NAME', `the ABI has no interface ${show(name)}; ${known}`);
}

/** The items of the one interface that no other inherits from, and those outside any contract. */
function ofLastHeir(pending: PendingItem[], program: Program): PendingItem[] {
  // The others are there for the types that they declare.
  const candidates = program.contracts.filter(
    ({ bases, members }) =>
      bases.length > 0 ||
      members.some(
        ({ isPublic, heading }) => isPublic && (heading?.keyword ?? 'function') === 'function',
      ),
  );
  const inherited = new Set(candidates.flatMap((heir) => program.lineage(heir).slice(1)));
  const heirs = candidates.filter((contract) => !inherited.has(contract));
  // Solidity gives no ID to a contract that can be deployed, so one of its bases may be meant.
  if (candidates.length > 1 && (heirs.length !== 1 || heirs[0]?.keyword === 'contract')) {
    const problem = `the Solidity declares ${namesOf(candidates)}; choose one with the option name`;
    throw new SolwireError('AMBIGUOUS', problem);
  }
  return pending.filter(({ contract }) => !contract || contract === heirs[0]);
}

function namesOf(contracts: readonly Contract[]): string {
  return shorten(contracts.map(({ name }) => name).join(', '), 300);
}
