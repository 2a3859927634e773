/** Hex text. As in web3, the compiler takes any string. */
export type HexString = string;

/** Bytes, as hex or as an array. */
export type Bytes = Uint8Array | HexString;

/** An integer, as a number, a bigint, or decimal or hex text. */
export type Numbers = number | bigint | string;

/** What the validators take. */
export type ValidInputTypes = Uint8Array | Numbers | boolean;

/** How a socket provider reconnects. */
export type ReconnectOptions = { autoReconnect: boolean; delay: number; maxAttempts: number };
