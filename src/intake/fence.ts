/** Text that was copied from a README or a chat often brings its code fence along, or a comment on top. */
export function withoutFence(pasted: string): string {
  const text = pasted.trim();
  const unfenced = /^```.*[\r\n]([\s\S]*)```$/.exec(text)?.[1]?.trim() ?? text;
  return unfenced.replace(/^(?:\/\/.*[\r\n]+){1,20}(?=[[{])/, '');
}
