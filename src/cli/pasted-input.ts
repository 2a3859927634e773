// How `decode` and `explain` get from their argument to the parts that they read.
import type { Hex } from '../bytes/hex.js';
import { hasSelectorSize } from '../contract/reverts.js';
import { type ErrorCode, SolwireError } from '../errors.js';
import { loadBuilds } from '../files/load/build-files.js';
import { type Build, isCreation } from '../intake/creation.js';
import { selectorWarning } from '../intake/decode-part.js';
import { logOf } from '../intake/logs.js';
import type { Part } from '../intake/pasted.js';
import { type Pasted, recognise } from '../intake/recognise.js';
import { readDataArgument } from './inputs.js';
import { note } from './terminal.js';
import { usageError } from './usage.js';

interface LogOptions {
  topic?: string[] | undefined;
  event?: string | undefined;
}

/** Reads and recognises the data argument, and prints what must be said about it. */
export async function readPasted(
  argument: string | undefined,
  options: LogOptions,
): Promise<Pasted> {
  const text = await readDataArgument(argument);
  const topics = options.topic ?? (options.event ? [] : undefined);
  if (topics && !/^\s*[[{]/.test(text)) {
    return { kind: 'log', parts: [{ data: logOf({ topics: topics.join(), data: text }) }] };
  }
  const pasted = recognise(text);
  for (const text of pasted.notes ?? []) note(`note: ${text}`);
  return pasted;
}

/** The builds that could have made a deployment among the parts. */
export function readBuilds(
  { parts }: Pasted,
  sources: readonly string[] | undefined,
): Promise<Build[]> {
  return loadBuilds(
    sources,
    parts.some((part) => isCreation(part, [], [])),
  );
}

/** Whether a thing is reported as a list of parts. That depends on its kind, not on their count. */
export function isSeveral({ parts }: Pasted): boolean {
  return parts.length !== 1 || parts[0]?.path !== undefined;
}

/** The bytes that `--types` describes. */
export function bytesIn(pasted: Pasted): Hex {
  const [part] = pasted.parts;
  if (typeof part?.data === 'string' && !isSeveral(pasted)) return part.data;
  throw usageError(`--types takes one run of bytes, and this is a ${pasted.kind}`);
}

/** Warns if what `--types` describes came in an error, or has the size of a call. */
export function warnUnlessValues({ data, role }: Part, packed: boolean | undefined): void {
  if (role === 'revert') note('warning: the call reverted, so this data is not its result');
  if (packed || typeof data !== 'string' || !hasSelectorSize(data)) return;
  note(`warning: ${selectorWarning(data)}; leave out --types, or those 4 bytes`);
}

/** Fails the command, once all is printed, if any part has an error. */
export function refuseUnread(errors: readonly ({ code: ErrorCode } | undefined)[]): void {
  const failed = errors.filter((error) => error !== undefined);
  const [first] = failed;
  if (!first) return;
  throw new SolwireError(first.code, `${failed.length} of ${errors.length} could not be decoded`);
}
