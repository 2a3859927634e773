/** Something that an upgrade changes, or that could not be checked. */
export interface UpgradeFinding {
  /** An error may corrupt or lose data. A warning moves no bytes, but may change what they mean. */
  readonly severity: 'error' | 'warning';
  /** The variable, with `[]` for any key or index: `positions[].tick`. */
  readonly path: string;
  /** What changed, and how to mend it. */
  readonly message: string;
}

/** A finding without its place. */
export type Verdict = Omit<UpgradeFinding, 'path'>;

export function error(message: string): Verdict {
  return { severity: 'error', message };
}

export function warning(message: string): Verdict {
  return { severity: 'warning', message };
}

export function findingAt(path: string, { severity, message }: Verdict): UpgradeFinding {
  return { severity, path, message };
}
