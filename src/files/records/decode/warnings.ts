import { show } from '../../../text.js';

export type WarningCode =
  | 'INCOMPLETE_REPLY'
  | 'AMBIGUOUS_LOG'
  | 'ROUNDED_VALUE'
  | 'UNREAD_STATUS'
  | 'UNREAD_TIMESTAMP'
  | 'UNDECODED_OUTPUT'
  | 'SHUFFLED_HASHES'
  | 'MISSING_INPUT'
  | 'MISSING_PARENT'
  | 'MISSING_COLUMN'
  | 'DROPPED_COLUMN';

/** Something that may make the output incomplete or misleading. The code is stable. */
export interface Warning {
  code: WarningCode;
  /** How often it happened. The other fields are about the first time. */
  count: number;
  /** Null if it is about the whole input. */
  source: string | null;
  line: number | null;
  message: string;
}

export type Notes = Map<WarningCode, Warning>;

/** Notes something about the current record. The message is made only the first time. */
export type Warn = (code: WarningCode, message: () => string) => void;

export function addNote(
  notes: Notes,
  code: WarningCode,
  line: number,
  message: () => string,
): void {
  const earlier = notes.get(code);
  if (earlier) earlier.count++;
  else notes.set(code, { code, count: 1, source: null, line, message: message() });
}

export function addNotes(notes: Notes, more: Notes, source: string): void {
  for (const [code, note] of more) {
    const earlier = notes.get(code);
    if (earlier) earlier.count += note.count;
    else notes.set(code, { ...note, source });
  }
}

export function warningsOf(notes: Notes, unseenColumns: readonly string[]): Warning[] {
  const missing = unseenColumns.map((column): Warning => {
    const message = `no record has a column ${show(column)} to keep`;
    return { code: 'MISSING_COLUMN', count: 1, source: null, line: null, message };
  });
  return [...notes.values(), ...missing];
}
