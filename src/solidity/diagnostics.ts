import { SolwireError } from '../errors.js';
import { escapeInvisible, plural, shorten } from '../text.js';
import type { Diagnostic, SolcOutput } from './standard-json.js';

type Sources = Readonly<Record<string, string>>;

/** How many characters a message quotes on each side of its place. */
const EXCERPT = 48;

export function errorsIn(output: SolcOutput): Diagnostic[] {
  return (output.errors ?? []).filter(({ severity }) => severity === 'error');
}

/** Throws the first of the compiler's errors, if it gave any. */
export function checkCompiled(output: SolcOutput, sources: Sources): void {
  const errors = errorsIn(output);
  const [first] = errors;
  if (first === undefined) return;
  const more = errors.length > 1 ? ` (and ${plural(errors.length - 1, 'more error')})` : '';
  const problem = describe(first) + more;
  const place = placeOf(first, sources);
  if (place === undefined) throw new SolwireError('COMPILE_FAILED', problem, { cause: errors });
  throw errorAt(place, problem, errors);
}

/** The compiler's warnings, each as one line that starts with its place. */
export function warningsIn(output: SolcOutput, sources: Sources): string[] {
  return (output.errors ?? [])
    .filter(({ severity }) => severity === 'warning')
    .map((warning) => {
      const path = placeOf(warning, sources)?.path ?? warning.sourceLocation?.file;
      return path === undefined ? warning.message : `${path}: ${warning.message}`;
    });
}

/** A character of some text, and how messages name it. */
interface Place {
  readonly path: string;
  readonly text: string;
  readonly offset: number;
}

/** A compiler error with a caret under its place. */
export function errorAt({ path, text, offset }: Place, problem: string, cause?: unknown): Error {
  const printable = (part = ''): string => escapeInvisible(part.replace(/\s/g, ' '));
  const earlier = text.slice(Math.max(0, offset - EXCERPT), offset).split('\n');
  const before = printable(earlier.at(-1)).trimStart();
  const after = printable(text.slice(offset, offset + EXCERPT).split('\n')[0]).trimEnd();
  const message = `${problem}\n  ${before}${after}\n  ${' '.repeat(before.length)}^`;
  return new SolwireError('COMPILE_FAILED', message, { path, offset, cause });
}

export function describe({ type, message }: Diagnostic): string {
  return `${type}: ${escapeInvisible(shorten(message.replace(/\s+/g, ' ').trim(), 400))}`;
}

/** The character that one of solc's byte offsets means. */
export function characterAt(text: string, byte: number): number {
  return Buffer.from(text).toString('utf8', 0, byte).length;
}

function placeOf({ sourceLocation }: Diagnostic, sources: Sources): Place | undefined {
  if (sourceLocation === undefined || sourceLocation.start < 0) return undefined;
  const { file, start } = sourceLocation;
  const text = sources[file];
  return text === undefined ? undefined : placeIn(file, text, characterAt(text, start));
}

export function placeIn(file: string, text: string, offset: number): Place {
  const lines = text.slice(0, offset).split('\n');
  return { path: `${file}:${lines.length}:${(lines.at(-1) as string).length + 1}`, text, offset };
}
