// React Native's Hermes has no TextDecoder, and Jest's jsdom neither that nor TextEncoder.

let decoder: TextDecoder | undefined;

/** Text as UTF-8. It must have no lone surrogate. */
export function encodeUtf8(text: string): Uint8Array {
  if (globalThis.TextEncoder) return new TextEncoder().encode(text);
  return Uint8Array.from(unescape(encodeURIComponent(text)), (byte) => byte.charCodeAt(0));
}

/** UTF-8 as text. A byte-order mark stays, and invalid bytes become U+FFFD. */
export function decodeUtf8(bytes: Uint8Array): string {
  if (!globalThis.TextDecoder) return decodeByHand(bytes);
  decoder ??= new TextDecoder('utf-8', { ignoreBOM: true });
  return decoder.decode(bytes);
}

/** The UTF-8 decoder of the WHATWG Encoding Standard. */
function decodeByHand(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; ) {
    const lead = bytes[at++] as number;
    let missing = lead < 0xc2 || lead > 0xf4 ? 0 : lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
    let point = missing ? lead & (0x3f >> missing) : lead < 0x80 ? lead : 0xfffd;
    // The second byte's range shuts out overlong forms, surrogates and all past U+10FFFF.
    let least = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
    let most = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
    for (; missing && (bytes[at] as number) >= least && (bytes[at] as number) <= most; missing--) {
      point = (point << 6) | ((bytes[at++] as number) & 0x3f);
      least = 0x80;
      most = 0xbf;
    }
    text += String.fromCodePoint(missing ? 0xfffd : point);
  }
  return text;
}
