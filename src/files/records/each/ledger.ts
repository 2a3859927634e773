// What an output folder remembers: for each output, a receipt that says what it was made from.
// No step here is awaited, so a signal that can be handled never falls between two.
import {
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { jsonIn } from '../../../bytes/json.js';
import { SolwireError } from '../../../errors.js';
import { isRecord } from '../../../is-record.js';
import { show } from '../../../text.js';
import { isWithin } from '../../io/file-tree.js';
import type { Summary } from '../decode/tally.js';
import { fingerprintOf } from './fingerprint.js';

/** The hidden folder, within the output, for receipts and unfinished files. */
export const LEDGER = '.solwire';

/** An output, and the input that it is for. Both paths are relative to the output folder. */
export interface Claim {
  readonly name: string;
  readonly input: string;
  /** Changes with the input, the ABIs, the options and solwire's version. */
  readonly stamp: string;
}

interface Receipt extends Claim {
  /** The path and the size of each file that may belong to the output. */
  readonly files: readonly (readonly [string, number])[];
  /** Only once all of those are in place. */
  readonly summary?: Summary;
}

export class Ledger {
  private readonly out: string;
  private readonly room: string;
  /** The receipts that were there at the start, by their input. */
  private readonly earlier = new Map<string, Receipt[]>();

  /** `room` is a folder on the same disk that no other process writes in. */
  constructor(out: string, room: string) {
    this.out = out;
    this.room = room;
    for (const file of readdirSync(join(out, LEDGER))) {
      const receipt = file.startsWith('.') ? undefined : this.read(join(out, LEDGER, file));
      if (receipt)
        this.earlier.set(receipt.input, [...(this.earlier.get(receipt.input) ?? []), receipt]);
    }
  }

  /** The summary of an output that is up to date and whole. It refuses one that is another input's. */
  summaryOf(claim: Claim): Summary | undefined {
    const receipt = this.receiptFor(claim);
    if (receipt?.input !== claim.input || receipt.stamp !== claim.stamp) return undefined;
    const isWhole = receipt.files.every(([file, size]) => sizeOf(join(this.out, file)) === size);
    return isWhole && existsSync(join(this.out, claim.name)) ? receipt.summary : undefined;
  }

  /** Moves a finished file or folder into place. Wherever this stops, the next run can mend it. */
  publish(claim: Claim, draft: string, summary: Summary): void {
    const tables = statSync(draft).isDirectory() ? readdirSync(draft) : undefined;
    const files = (tables ?? ['']).map(
      (table) => [join(claim.name, table), sizeOf(join(draft, table)) as number] as const,
    );
    this.reserve({ ...claim, files: [] });
    const old = this.receiptFor(claim)?.files ?? [];
    this.write({ ...claim, files: [...old, ...files] });
    for (const { name } of this.earlier.get(claim.input) ?? []) {
      if (name !== claim.name) this.withdraw(name, claim.input);
    }
    // Old tables go first, so that they never stand beside new ones.
    if (tables) for (const [file] of old) rmSync(join(this.out, file), { force: true });
    const target = join(this.out, claim.name);
    mkdirSync(dirname(target), { recursive: true });
    try {
      renameSync(draft, target);
    } catch (error) {
      // The folder holds other files too.
      if (!tables || !existsSync(target)) throw error;
      for (const table of tables) renameSync(join(draft, table), join(target, table));
    }
    this.write({ ...claim, files, summary });
  }

  /** The outputs whose input is no longer there. */
  orphans(): string[] {
    const gone = [...this.earlier].filter(([input]) => !existsSync(resolve(this.out, input)));
    const receipts = gone.flatMap(([, own]) => own);
    return receipts
      .filter(({ name, input }) => this.read(this.pathOf(name))?.input === input)
      .map(({ name }) => name)
      .filter((name) => existsSync(join(this.out, name)));
  }

  private receiptFor({ name, input }: Claim): Receipt | undefined {
    const receipt = this.read(this.pathOf(name));
    if (!receipt || receipt.input === input) return receipt;
    const other = resolve(this.out, receipt.input);
    const isRemoved = receipt.summary && !existsSync(join(this.out, name));
    if (isRemoved || !existsSync(other)) return receipt;
    const problem =
      `${show(join(this.out, name))} is the output of ${show(other)}; ` +
      'remove it, or give a folder or a glob that covers both inputs';
    throw new SolwireError('IO_FAILED', problem);
  }

  /** Removes the output that an input had under another name, as in another format. */
  private withdraw(name: string, input: string): void {
    const receipt = this.read(this.pathOf(name));
    if (receipt?.input !== input) return;
    for (const [file] of receipt.files) rmSync(join(this.out, file), { force: true });
    const place = join(this.out, name);
    if (sizeOf(place) !== undefined && readdirSync(place).length === 0) rmdirSync(place);
    rmSync(this.pathOf(name), { force: true });
  }

  /** Of two processes that start the same receipt, only one can make the link. */
  private reserve(receipt: Receipt): void {
    if (existsSync(this.pathOf(receipt.name))) return;
    const draft = this.draftOf(receipt);
    try {
      linkSync(draft, this.pathOf(receipt.name));
    } catch {
      // The other was first, or the file system has no links.
    }
    rmSync(draft);
  }

  private write(receipt: Receipt): void {
    renameSync(this.draftOf(receipt), this.pathOf(receipt.name));
  }

  private draftOf(receipt: Receipt): string {
    const draft = join(this.room, 'receipt');
    writeFileSync(draft, JSON.stringify(receipt), { flush: receipt.files.length > 0 });
    return draft;
  }

  private pathOf(name: string): string {
    return join(this.out, LEDGER, fingerprintOf(name));
  }

  /** A receipt that cannot be read counts as none, and its output is made again. */
  private read(path: string): Receipt | undefined {
    const isOwn = (file: unknown) =>
      typeof file === 'string' && isWithin(this.out, join(this.out, file));
    const receipt = existsSync(path) ? jsonIn(readFileSync(path, 'utf8')) : undefined;
    if (!isRecord(receipt) || typeof receipt.input !== 'string' || !isOwn(receipt.name))
      return undefined;
    const isSound = Array.isArray(receipt.files) && receipt.files.every((file) => isOwn(file?.[0]));
    return isSound ? (receipt as unknown as Receipt) : undefined;
  }
}

function sizeOf(path: string): number | undefined {
  return statSync(path, { throwIfNoEntry: false })?.size;
}
