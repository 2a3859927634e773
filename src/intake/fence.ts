/**
 * Text that was copied from a README or a chat often brings its code fence along, or a comment on top.
 * The rest of the fence's first line is dropped, so it must fit `label`, or the fence stays.
 */
export function withoutFence(pasted: string, label = /^/): string {
  const text = pasted.trim();
  const [, opening = '', inner = text] = /^```(.*)[\r\n]([\s\S]*)```$/.exec(text) ?? [];
  const unfenced = label.test(opening) ? inner.trim() : text;
  return unfenced.replace(/^(?:\/\/.*[\r\n]+){1,20}(?=[[{])/, '');
}
