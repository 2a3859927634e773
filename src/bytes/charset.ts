export type Charset = 'utf-8' | 'utf-16le' | 'utf-16be';

/**
 * The character set that a byte-order mark gives, or else the zero byte of an ASCII character.
 * PowerShell's `>` and Excel's "Unicode text" write UTF-16.
 */
export function charsetOf([first, second]: Uint8Array): Charset {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'utf-16be' : 'utf-8';
}
