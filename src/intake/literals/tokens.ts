// The tokens of JavaScript, TypeScript and Python, as far as telling literals from code needs them.

export interface Token {
  /** As written. */
  readonly text: string;
  readonly at: number;
  /** For a string: its value, unless that depends on code, as a template's may. */
  readonly value?: string | undefined;
}

/** White space, a comment, the start of a string with Python's prefixes, a word, or one character. */
const TOKEN =
  /(\s+|(?:\/\/|(?<![\w.])#)[^\r\n]*)|(\/\*)|([rRuUbBfF]{0,2})('''|"""|['"`])|[\w$]+|\.\.\.|=>|./sy;
const REGULAR_EXPRESSION = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.){0,200}\]){1,200}\//y;
const ESCAPE = /\\(?:x([\da-f]{2})|u([\da-f]{4})|(\r\n|.))/gis;
const ESCAPED: Readonly<Record<string, string>> = {
  n: '\n',
  r: '\r',
  t: '\t',
  '\n': '',
  '\r\n': '',
};

export function* tokensOf(code: string): Generator<Token> {
  const pattern = new RegExp(TOKEN);
  let previous = '';
  // A quote that opens no string, as in JSX, is not searched from again on its line.
  let unquotedUntil = 0;
  for (let match = pattern.exec(code); match; match = pattern.exec(code)) {
    const [text, ignored, comment, prefix = '', quote] = match;
    const { index: at } = match;
    if (ignored) continue;
    if (comment) {
      const end = code.indexOf('*/', at + 2);
      if (end < 0) return;
      pattern.lastIndex = end + 2;
      continue;
    }
    let token: Token = { text, at };
    if (quote && at >= unquotedUntil) {
      const end = closingQuote(code, pattern.lastIndex, quote);
      if (code.startsWith(quote, end)) {
        const value = stringValue(code.slice(pattern.lastIndex, end), prefix, quote);
        token = { text: code.slice(at, end + quote.length), at, value };
      } else {
        unquotedUntil = end;
      }
    } else if (text === '/' && /^[(,=:[!&|?{;]$|^(?:=>|return)$/.test(previous)) {
      REGULAR_EXPRESSION.lastIndex = at;
      token = { text: REGULAR_EXPRESSION.exec(code)?.[0] ?? text, at };
    }
    pattern.lastIndex = at + token.text.length;
    previous = token.text;
    yield token;
  }
}

/** Where a string closes, or else where its line or the text ends. */
function closingQuote(code: string, from: number, quote: string): number {
  const isOneLine = quote === '"' || quote === "'";
  let at = from;
  while (at < code.length && !code.startsWith(quote, at) && !(isOneLine && code[at] === '\n')) {
    at += code[at] !== '\\' ? 1 : code[at + 1] === '\r' ? 3 : 2;
  }
  return at;
}

function stringValue(body: string, prefix: string, quote: string): string | undefined {
  if (/f/i.test(prefix) ? /[{}]/.test(body) : quote === '`' && body.includes('${'))
    return undefined;
  if (/r/i.test(prefix)) return body;
  return body.replace(ESCAPE, (_, byte?: string, unit?: string, other = '') =>
    byte || unit
      ? String.fromCharCode(Number.parseInt((byte ?? unit) as string, 16))
      : (ESCAPED[other] ?? other),
  );
}
