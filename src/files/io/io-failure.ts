import { getSystemErrorMap } from 'node:util';
import { SolwireError } from '../../errors.js';
import { show } from '../../text.js';

/** An error of the operating system as a `SolwireError`. Any other error stays as it is. */
export function ioFailure(action: 'read' | 'write', path: string, cause: unknown): unknown {
  if (cause instanceof SolwireError) return cause;
  const { code, errno = 0 } = (cause ?? {}) as NodeJS.ErrnoException;
  if (typeof code !== 'string') return cause;
  const meaning = getSystemErrorMap().get(errno)?.[1];
  const problem = `cannot ${action} ${show(path)}: ${code}${meaning ? ` (${meaning})` : ''}`;
  return new SolwireError('IO_FAILED', problem, { cause });
}

/** The same failure, with the file that it lies in. */
export function inFile(path: string, error: unknown): unknown {
  if (!(error instanceof SolwireError)) return error;
  return new SolwireError(error.code, `${show(path)}: ${error.message}`, { cause: error });
}
