// Which packages forge sees in a folder of libraries, and where it takes each one's sources to lie.
// Its guesses have quirks. They are kept, since a better guess would compile other files than it.
import { type Dirent, readdirSync, realpathSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { ancestorsOf, isFolder } from '../imports.js';

/** A folder that may hold the sources of a package. */
interface Guess {
  /** The package's own folder, which names it. */
  readonly home: string;
  readonly sources: string;
  /** How many folders of libraries lie between the top one and the package. */
  readonly nesting: number;
}

const NEVER_SEARCHED = /^(?:\..*|tests?|demo)$/;

const holdsSources = (folder: string): boolean => ['src', 'contracts'].includes(basename(folder));
const holdsLibraries = (folder: string): boolean =>
  ['lib', 'node_modules'].includes(basename(folder));
const isSrc = (folder: string): boolean => basename(folder) === 'src';

export const depthOf = (path: string): number => path.split(sep).filter(Boolean).length;

/** The folder of each package's sources, by the package's name. */
export function packagesIn(libraries: string): Map<string, string> {
  const search = new Search(basename(libraries) === 'node_modules');
  const inOrder = ({ sources }: Guess): string => sources.replaceAll(sep, '\0');
  const guesses = entriesOf(libraries)
    .filter(({ name }) => !name.startsWith('.'))
    .flatMap(({ name }) => search.under(join(libraries, name), join(libraries, name), 0))
    .sort((a, b) => (inOrder(a) < inOrder(b) ? -1 : 1));
  const packages = new Map<string, string>();
  for (const { home, sources } of guesses) {
    const held = packages.get(basename(home));
    const wins = !held || depthOf(sources) < depthOf(held) || (isSrc(sources) && !isSrc(held));
    if (wins) packages.set(basename(home), sources);
  }
  return packages;
}

class Search {
  private readonly followed = new Set<string>();

  /** An npm package is imported from its top, whichever folder holds its sources. */
  constructor(private readonly isNpm: boolean) {}

  /** `start` is the package that the search began in, or the last folder of libraries on the way. */
  under(folder: string, start: string, nesting: number): Guess[] {
    const entries = entriesOf(folder);
    const links = entries.filter((entry) => entry.isSymbolicLink() && !entry.name.startsWith('.'));
    if (links.some(({ name }) => this.mayLoop(join(folder, name), start))) return [];
    const guesses = entries
      .filter((entry) => !entry.isFile() && !NEVER_SEARCHED.test(entry.name))
      .map(({ name }) => join(folder, name))
      .flatMap((inner) =>
        holdsLibraries(inner)
          ? this.under(inner, inner, nesting + 1)
          : this.under(inner, start, nesting),
      );

    const isBelowLibraries = holdsLibraries(start) && folder !== start;
    const home = isBelowLibraries
      ? (ancestorsOf(folder).find((above) => dirname(above) === start) as string)
      : start;
    const own = guesses.filter((guess) => guess.nesting === nesting);
    const hasSolidity = entries.some(
      (entry) => !entry.isDirectory() && /^[^.].*\.sol$/.test(entry.name),
    );
    if (hasSolidity || own.filter((guess) => guess.home === home).length > 1) {
      return this.joined(guesses, { home, sources: this.isNpm ? home : folder, nesting });
    }
    return guesses.map((guess) =>
      guess === own[0] ? { ...guess, sources: widened(guess, home, start) } : guess,
    );
  }

  /** One guess for a whole folder takes the place of those for its parts, unless just one is a `src`. */
  private joined(guesses: Guess[], whole: Guess): Guess[] {
    const inSrc = guesses.filter(({ sources }) => isSrc(sources));
    if (inSrc.length === 1) return inSrc;
    const { home, sources, nesting } = whole;
    const nested = guesses.filter((guess) => guess.nesting !== nesting);
    // A package's `src/lib` or `lib/contracts` is no package of its own.
    const isPart = nesting > 0 && sources === home && (holdsSources(home) || holdsLibraries(home));
    return isPart ? nested : [...nested, whole];
  }

  /** Whether a link leads to a folder that was reached before, or that lies higher than the search. */
  private mayLoop(link: string, start: string): boolean {
    if (!isFolder(link)) return false;
    const target = realpathSync(link);
    const isRepeat = this.followed.has(target);
    this.followed.add(target);
    return isRepeat || depthOf(target) < depthOf(start);
  }
}

/** A lone guess grows to the `src` or `contracts` around it, or else to where the search started. */
function widened(guess: Guess, home: string, start: string): string {
  const { sources } = guess;
  const isDeep = depthOf(sources) > depthOf(guess.home) + 1;
  const name = isSrc(sources) ? basename(dirname(sources)) : basename(sources);
  if (isDeep && name === 'contracts') return home;
  if (holdsSources(sources) || sources === guess.home) return sources;
  return (
    ancestorsOf(sources)
      .slice(1)
      .find((above) => above === start || holdsSources(above)) ?? start
  );
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}
