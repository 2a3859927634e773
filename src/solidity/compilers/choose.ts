import { delimiter } from 'node:path';
import { SolwireError, unexpected } from '../../errors.js';
import { show } from '../../text.js';
import { errorAt, placeIn } from '../diagnostics.js';
import { directivesOf, nameFrom } from '../imports.js';
import {
  type Compiler,
  installCommand,
  installedCompilers,
  namedCompiler,
  packagesAbove,
  peerCompiler,
} from './installed.js';
import { compareVersions, meets, OLDEST, RELEASES, versionIn } from './versions.js';

/** Names compilers as `--solc` does, with PATH's separator between them. */
const SOLC_VARIABLE = 'SOLWIRE_SOLC';

export interface Wishes {
  /** The compiler that the user names. No other is tried. */
  readonly solc?: string | undefined;
  /** The version that the sources are built with, which is taken if it is installed. */
  readonly pinned?: string | undefined;
  /** Whether to refuse one before 0.8, whose arithmetic wraps, unless a pragma asks for it. */
  readonly checked?: boolean;
  /** The project's folder. Its packages are only suggested, since loading one runs its code. */
  readonly root?: string | undefined;
}

interface Pragma {
  readonly file: string;
  readonly text: string;
  readonly value: string;
  readonly offset: number;
}

/** A compiler that meets every pragma: the named one, the pinned one, the peer, or the newest. */
export function chooseCompiler(
  sources: Readonly<Record<string, string>>,
  wishes: Wishes,
): Compiler {
  const pragmas = Object.entries(sources).flatMap(([file, text]) =>
    directivesOf(text).flatMap((found) =>
      found.kind === 'pragma' ? { ...found, file, text } : [],
    ),
  );
  const ranges = [...new Set(pragmas.map(({ value }) => value))];
  const allowed = (version: string): boolean => ranges.every((range) => meets(version, range));
  const named = namesOf(wishes.solc).map(namedCompiler);
  const needsChecked =
    wishes.checked && named.length === 0 && RELEASES.filter(isChecked).some(allowed);
  const fits = (version: string): boolean =>
    allowed(version) && compareVersions(version, needsChecked ? '0.8' : OLDEST) >= 0;

  // The usual case, which spares the search.
  const peer = peerCompiler();
  const peerFits = peer && named.length === 0 && isChecked(peer.version) && fits(peer.version);
  if (peerFits && (wishes.pinned ?? peer.version) === peer.version) return peer;

  const offered = named.length > 0 ? named : newestFirst(installedCompilers());
  const fitting = offered.filter(({ version }) => fits(version));
  const chosen =
    fitting.find(({ version }) => version === wishes.pinned) ?? (peerFits ? peer : fitting[0]);
  if (chosen) return chosen;
  throw noCompiler(pragmas, offered, named.length > 0, fits, wishes);
}

function namesOf(solc: unknown): string[] {
  if (solc === undefined)
    return (process.env[SOLC_VARIABLE] ?? '').split(delimiter).filter(Boolean);
  if (typeof solc === 'string' && /^[^\0]+$/.test(solc)) return [solc];
  throw unexpected('solc to be a version or the path of a compiler', solc, 'INVALID_OPTION');
}

function isChecked(version: string): boolean {
  return compareVersions(version, '0.8') >= 0;
}

function newestFirst(compilers: Compiler[]): Compiler[] {
  return compilers.sort((a, b) => compareVersions(b.version, a.version));
}

function noCompiler(
  pragmas: readonly Pragma[],
  offered: readonly Compiler[],
  areNamed: boolean,
  fits: (version: string) => boolean,
  { pinned, root }: Wishes,
): Error {
  const at = ({ file, text, offset }: Pragma, problem: string): Error =>
    errorAt(placeIn(file, text, offset), problem);
  const mentioned = pragmas.flatMap(({ value }) => versionIn(value) ?? []);
  const versions = [...(pinned ? [pinned] : []), ...RELEASES, ...new Set(mentioned.slice(0, 100))];
  const wanted = versions.find(fits);
  if (wanted === undefined) {
    let left = versions.filter((version) => compareVersions(version, OLDEST) >= 0);
    const culprit = pragmas.find(({ value }) => {
      left = left.filter((version) => meets(version, value));
      return left.length === 0;
    }) as Pragma;
    const others =
      culprit === pragmas[0] ? '' : ` and those before it, from ${show(pragmas[0]?.file)} on`;
    return at(
      culprit,
      `no solc from ${OLDEST} on, the first with storage layouts, meets this pragma${others}`,
    );
  }

  const nearby = root && packagesAbove(root).find(({ version }) => fits(version))?.wrapper;
  const install = `run: ${installCommand(wanted)}`;
  let advice = nearby ? `pass --solc ${show(nameFrom('.', nearby))}, or ${install}` : install;
  if (areNamed) advice = `name one that does, as with --solc ${wanted}`;
  const [newest] = offered;
  if (newest === undefined)
    return new SolwireError('MISSING_PEER', `solc is not installed; ${advice}`);
  const which = `the ${areNamed ? 'named' : 'installed'} solc, ${newest.version},`;
  const unmet = pragmas.find(({ value }) => !meets(newest.version, value));
  if (unmet) return at(unmet, `${which} does not meet this pragma; ${advice}`);
  return new SolwireError(
    'MISSING_PEER',
    `${which} is too old for this; ${advice.replace('that does', 'newer')}`,
  );
}
