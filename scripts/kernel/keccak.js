// Writes Keccak-256 as WebAssembly text. The steps and constants follow FIPS 202, section 3.2.
// One round is unrolled over 25 locals, since WebAssembly cannot index its locals.

const RATE = 136;
const ROUNDS = 24;
const FIVE = [0, 1, 2, 3, 4];
const LANES = FIVE.flatMap((y) => FIVE.map((x) => x + 5 * y));

const get = (name) => `(local.get $${name})`;
const set = (name, value) => `(local.set $${name} ${value})`;
const xor = (...values) => values.reduce((left, right) => `(i64.xor ${left} ${right})`);
const rotate = (value, bits) => (bits === 0 ? value : `(i64.rotl ${value} (i64.const ${bits}))`);
const add = (name, amount) => set(name, `(i32.add ${get(name)} (i32.const ${amount}))`);

/** Algorithm 2: how far ρ rotates each lane. */
function rotations() {
  const offsets = Array(25).fill(0);
  for (let t = 0, x = 1, y = 0; t < 24; t++, [x, y] = [y, (2 * x + 3 * y) % 5]) {
    offsets[x + 5 * y] = (((t + 1) * (t + 2)) / 2) % 64;
  }
  return offsets;
}

/** Algorithms 5 and 6: ι's constants come from an 8-bit shift register. */
function roundConstants() {
  const bytes = Buffer.alloc(8 * ROUNDS);
  let register = 1;
  for (let round = 0; round < ROUNDS; round++) {
    let constant = 0n;
    for (let j = 0; j < 7; j++) {
      if (register & 1) constant |= 1n << BigInt(2 ** j - 1);
      register = (register << 1) ^ (register & 0x80 ? 0x171 : 0);
    }
    bytes.writeBigUInt64LE(constant, 8 * round);
  }
  return bytes.toString('hex').replace(/../g, '\\$&');
}

/** Moves 25 values from the stack into the lanes. */
const POP_LANES = LANES.map((lane) => `local.set $a${24 - lane}`).join(' ');

function round(map) {
  const offsets = rotations();
  const theta = [
    ...FIVE.map((x) => set(`c${x}`, xor(...FIVE.map((y) => get(`a${x + 5 * y}`))))),
    ...FIVE.map((x) =>
      set(`d${x}`, xor(get(`c${(x + 4) % 5}`), rotate(get(`c${(x + 1) % 5}`), 1))),
    ),
  ];
  const rhoPi = (y) =>
    FIVE.map((x) => {
      const column = (x + 3 * y) % 5;
      const source = column + 5 * x;
      return set(`c${x}`, rotate(xor(get(`a${source}`), get(`d${column}`)), offsets[source]));
    });
  // χ leaves each row on the stack, so its code is the same five times and compresses well.
  const chi = FIVE.map((x) => {
    const next = (step) => get(`c${(x + step) % 5}`);
    return xor(next(0), `(i64.and ${xor(next(1), '(i64.const -1)')} ${next(2)})`);
  });
  const iota = set(
    'a0',
    xor(get('a0'), `(i64.load offset=${map.ROUND_CONSTANTS} ${get('round')})`),
  );
  return [...theta, ...FIVE.flatMap((y) => [...rhoPi(y), ...chi]), POP_LANES, iota].join('\n');
}

export function keccakText(map) {
  const state = (lane) => `offset=${map.DIGEST + 8 * lane} (i32.const 0)`;
  const locals = (name, indexes) => indexes.map((i) => `(local $${name}${i} i64)`).join(' ');
  const xorByte = (at, value) => `(i32.store8 offset=${map.DIGEST} ${at}
    (i32.xor (i32.load8_u offset=${map.DIGEST} ${at}) ${value}))`;

  return `
  (data (i32.const ${map.ROUND_CONSTANTS}) "${roundConstants()}")

  (func $permute (local $round i32)
    ${locals('a', LANES)} ${locals('c', FIVE)} ${locals('d', FIVE)}
    ${LANES.map((lane) => `(i64.load ${state(lane)})`).join(' ')} ${POP_LANES}
    (loop $rounds
      ${round(map)}
      ${add('round', 8)}
      (br_if $rounds (i32.lt_u ${get('round')} (i32.const ${8 * ROUNDS}))))
    ${LANES.map((lane) => `(i64.store ${state(lane)} ${get(`a${lane}`)})`).join('\n')})

  ;; Absorbs one piece of a message. Every piece but the last is whole blocks.
  (func (export "keccak") (param $from i32) (param $end i32) (param $first i32) (param $last i32)
    (local $at i32)
    (if ${get('first')} (then
      (loop $clear
        (v128.store offset=${map.DIGEST} ${get('at')} (v128.const i64x2 0 0))
        ${add('at', 16)}
        (br_if $clear (i32.lt_u ${get('at')} (i32.const 200))))
      ${set('at', '(i32.const 0)')}))
    (loop $lanes
      (if (i32.le_u (i32.add ${get('from')} (i32.const 8)) ${get('end')}) (then
        (i64.store offset=${map.DIGEST} ${get('at')}
          ${xor(`(i64.load offset=${map.DIGEST} ${get('at')})`, `(i64.load ${get('from')})`)})
        ${add('from', 8)} ${add('at', 8)}
        (if (i32.eq ${get('at')} (i32.const ${RATE})) (then
          (call $permute) ${set('at', '(i32.const 0)')}))
        (br $lanes))))
    (if ${get('last')} (then
      (loop $bytes
        (if (i32.lt_u ${get('from')} ${get('end')}) (then
          ${xorByte(get('at'), `(i32.load8_u ${get('from')})`)}
          ${add('from', 1)} ${add('at', 1)}
          (br $bytes))))
      ;; Ethereum keeps Keccak's original padding byte, 0x01; SHA-3 has 0x06.
      ${xorByte(get('at'), '(i32.const 0x01)')}
      ${xorByte(`(i32.const ${RATE - 1})`, '(i32.const 0x80)')}
      (call $permute))))`;
}
