// `FILE:Name`, by which every command chooses one of the contracts in a file.
import { existsSync } from 'node:fs';

/** The path in an argument, and the name after it if there is one. */
export function splitName(argument: string): [path: string, name: string | undefined] {
  const named = existsSync(argument) ? null : /^(.*?\.(?:sol|json)):(.+)$/i.exec(argument);
  return [named?.[1] ?? argument, named?.[2]];
}
