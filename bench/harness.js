// Times rivals in one process, in interleaved rounds. It also runs in a browser.

const WARM_UP_ROUNDS = 2;
const ROUNDS = 9;
const ROUND_MS = 40;

/** Reads a character of each string, which makes the engine flatten one that was built by joining. */
function consume(value) {
  if (typeof value === 'string') return value.charCodeAt(value.length >> 1) | 0;
  if (typeof value !== 'object' || ArrayBuffer.isView(value)) return 0;
  let sum = 0;
  if (Array.isArray(value)) for (let i = value.length; i--; ) sum += consume(value[i]);
  else for (const key in value) sum += consume(value[key]);
  return sum;
}

/** A value as plain nested arrays of lower-case strings, so that rivals' results can be compared. */
export function normalize(value) {
  if (typeof value !== 'object' || value === null) return String(value).toLowerCase();
  if (Array.isArray(value)) return Array.from(value, normalize);
  if (value instanceof Uint8Array)
    return value.reduce((hex, byte) => hex + byte.toString(16).padStart(2, '0'), '0x');
  if ('__length__' in value)
    return Array.from({ length: value.__length__ }, (_, i) => normalize(value[i]));
  return Object.values(value).map(normalize);
}

function timePasses(run, inputs, passes) {
  let sink = 0;
  const start = performance.now();
  for (let pass = 0; pass < passes; pass++) {
    for (let i = 0; i < inputs.length; i++) sink += consume(run(inputs[i]));
  }
  globalThis.benchSink = sink;
  return performance.now() - start;
}

/**
 * A copy of the timing loop for one contender. In a shared one, the engine sees every rival's kind
 * of result, and walking a result comes to cost as much as making it.
 */
function ownTimer() {
  // The comment makes the source unique, since the engine reuses code for the same source.
  return new Function(`/* ${Math.random()} */ ${consume}; return ${timePasses};`)();
}

function checkAgreement({ name, inputs, contenders, compare = normalize }) {
  for (const input of inputs) {
    const ours = JSON.stringify(compare(contenders.solwire(input), 'solwire'));
    for (const [rival, run] of Object.entries(contenders)) {
      const theirs = JSON.stringify(compare(run(input), rival));
      if (theirs !== ours)
        throw new Error(`${name}: ${rival} gives ${theirs}, solwire ${ours}`.slice(0, 2000));
    }
  }
}

/**
 * Measures rows of `{ name, inputs, contenders: { solwire, …rivals }, compare?, items? }`.
 * All rows run before any is timed and take turns in each round, so the engine sees a mix of shapes.
 * Gives each row's median nanoseconds for one input (or for one of the `items` in all its inputs),
 * and the fastest rival's time over ours.
 */
export function race(rows) {
  for (const row of rows) checkAgreement(row);
  const entries = rows.flatMap((row) =>
    Object.entries(row.contenders).map(([contender, run]) => ({
      row,
      contender,
      run,
      time: ownTimer(),
      passes: 1,
      samples: [],
    })),
  );
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    for (const entry of round % 2 ? entries.toReversed() : entries) {
      const { row, run, time, passes, samples } = entry;
      const passMs = time(run, row.inputs, passes) / passes;
      if (round >= 0) samples.push((1e6 * passMs) / (row.items ?? row.inputs.length));
      else entry.passes = Math.ceil(ROUND_MS / Math.max(passMs, 0.05));
    }
  }
  return rows.map((row) => {
    const own = entries.filter((entry) => entry.row === row);
    const times = Object.fromEntries(
      own.map(({ contender, samples }) => [contender, median(samples)]),
    );
    const rivals = Object.keys(times).filter((name) => !name.startsWith('solwire'));
    const [rival] = rivals.toSorted((a, b) => times[a] - times[b]);
    return {
      name: row.name,
      times,
      rival,
      ratio: times[rival] / times.solwire,
    };
  });
}

export function median(samples) {
  return samples.toSorted((a, b) => a - b)[samples.length >> 1];
}

export function formatTime(ns) {
  const [unit, scale] =
    ns < 1e3 ? ['ns', 1] : ns < 1e6 ? ['µs', 1e3] : ns < 1e9 ? ['ms', 1e6] : ['s', 1e9];
  return `${Number((ns / scale).toPrecision(3))} ${unit}`;
}

/** Prints a Markdown table, ready for docs/performance.md. */
export function printTable(header, rows) {
  for (const row of [header, header.map(() => '---'), ...rows])
    console.log(`| ${row.join(' | ')} |`);
  console.log();
}

/** Prints what `race` gave. */
export function printResults(results) {
  printTable(
    ['Row', 'solwire', 'Fastest rival', 'Ratio', 'Others'],
    results.map(({ name, times, rival, ratio }) => [
      name,
      formatTime(times.solwire),
      `${rival} ${formatTime(times[rival])}`,
      `**${ratio.toFixed(2)}**${ratio < 1 ? ' (lost)' : ''}`,
      Object.entries(times)
        .filter(([contender]) => contender !== 'solwire' && contender !== rival)
        .sort((a, b) => a[1] - b[1])
        .map(([contender, time]) => `${contender} ${formatTime(time)}`)
        .join(', '),
    ]),
  );
}

/** Prints the geometric mean of some results' ratios. */
export function printMean(subject, results) {
  const mean = results.reduce((product, { ratio }) => product * ratio, 1) ** (1 / results.length);
  console.log(`Geometric mean of the ${results.length} ${subject} rows: **${mean.toFixed(2)}**.\n`);
}
