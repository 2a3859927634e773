// Keccak-f[1600] in plain JavaScript, after FIPS 202, section 3.2. A lane is two 32-bit halves, the
// low one first. A library's would add a tenth to the bundle of every user who has WebAssembly.

const row = /* @__PURE__ */ new Int32Array(10);

export function permute(state: Int32Array): void {
  for (let round = 0, register = 1; round < 24; round++) {
    theta(state);
    rhoAndPi(state);
    chi(state);
    // ι: the round's constant comes from an 8-bit shift register (algorithms 5 and 6).
    for (let bit = 0; bit < 64; bit = 2 * bit + 1) {
      (state[bit >> 5] as number) ^= (register & 1) << bit;
      register = (register << 1) ^ (register & 0x80 ? 0x171 : 0);
    }
  }
}

/** Adds to each lane the parities of the columns on either side. */
function theta(state: Int32Array): void {
  for (let x = 0; x < 10; x++) {
    let parity = 0;
    for (let at = x; at < 50; at += 10) parity ^= state[at] as number;
    row[x] = parity;
  }
  for (let x = 0; x < 10; x++) {
    const right = (x + 2) % 10;
    const rotated = ((row[right] as number) << 1) | ((row[right ^ 1] as number) >>> 31);
    const change = (row[(x + 8) % 10] as number) ^ rotated;
    for (let at = x; at < 50; at += 10) (state[at] as number) ^= change;
  }
}

/** Rotates each lane but the first, and moves it to the place of the next in their one cycle. */
function rhoAndPi(state: Int32Array): void {
  let low = state[2] as number;
  let high = state[3] as number;
  for (let step = 1, bits = 1, x = 0, y = 2; step <= 24; bits += ++step) {
    const at = 2 * x + 10 * y;
    const nextLow = state[at] as number;
    const nextHigh = state[at + 1] as number;
    // Shifts count modulo 32, and a further 32 swaps the halves. No lane turns by a multiple of 32.
    const swap = (bits >> 5) & 1;
    state[at + swap] = (low << bits) | (high >>> -bits);
    state[at + 1 - swap] = (high << bits) | (low >>> -bits);
    low = nextLow;
    high = nextHigh;
    const nextY = (2 * x + 3 * y) % 5;
    x = y;
    y = nextY;
  }
}

function chi(state: Int32Array): void {
  for (let at = 0; at < 50; at += 10) {
    for (let x = 0; x < 10; x++) row[x] = state[at + x] as number;
    for (let x = 0; x < 10; x++) {
      (state[at + x] as number) ^= ~(row[(x + 2) % 10] as number) & (row[(x + 4) % 10] as number);
    }
  }
}
