// Reads the addresses that ABI files name: in a file's name, beside the ABI, or as the keys of a map.
import { readFileSync, statSync } from 'node:fs';
import { jsonIn } from '../../bytes/json.js';
import { SolwireError } from '../../errors.js';
import { withoutFence } from '../../intake/fence.js';
import { isRecord } from '../../is-record.js';
import type { OnSkip } from '../../schema/abi.js';
import { type Item, withoutDuplicates } from '../../schema/item.js';
import { decodeText } from '../io/file-text.js';
import { inFile, ioFailure } from '../io/io-failure.js';
import { jsonTextOf } from '../io/json-text-of.js';
import { artifactsIn, kindOf, loadAbi, mayHoldAbi, readAbiIn } from './abi-files.js';
import { FileWindow, visitMembers } from './json-members.js';
import { KnownTexts } from './known-texts.js';
import { listJoiner } from './list-joiner.js';

type Abi = readonly Item[];

export interface BoundAbi {
  /** All the items, for any address. */
  readonly items: Abi;
  /** By address in lower case. Addresses whose ABIs have the same text share one array. */
  readonly bound: ReadonlyMap<string, Abi>;
}

const ADDRESS = /^0x[\da-f]{40}$/i;
const NAMED_BY_ADDRESS = /(?:^|[/\\])(0x[\da-f]{40})(?:\.\w+)+$/i;

/** How deep deployments may lie in a file that lists several. */
const DEEPEST_DEPLOYMENT = 4;

/** Like `loadAbi`, with the addresses that the files name. */
export async function loadBoundAbi(source: string, onSkip?: OnSkip): Promise<BoundAbi> {
  const kind = /\.sol$/i.test(source) ? undefined : kindOf(source);
  const binder = new Binder(onSkip);
  if (kind === 'folder') for (const path of artifactsIn(source)) binder.addFile(path, true);
  else if (kind === 'file') binder.addFile(source, false);
  const { abis, bound } = binder;
  // What is left names no address, or holds no ABI, which `loadAbi` puts into words.
  const items = abis.size > 0 ? withoutDuplicates([...abis].flat()) : await loadAbi(source, onSkip);
  return { items, bound };
}

/** Gathers the ABIs of files, and reads each text once. */
class Binder {
  readonly abis = new Set<Abi>();
  readonly bound = new Map<string, Abi>();
  private readonly onSkip: OnSkip | undefined;
  private readonly window = new FileWindow();
  private readonly files = new KnownTexts<Abi | undefined>();
  private readonly values = new KnownTexts<Abi | undefined>();
  private readonly join = listJoiner(withoutDuplicates);
  private path = '';

  constructor(onSkip: OnSkip | undefined) {
    this.onSkip = onSkip;
  }

  addFile(path: string, isInFolder: boolean): void {
    this.path = path;
    try {
      const address = NAMED_BY_ADDRESS.exec(path)?.[1];
      if (address) {
        const bytes = this.window.open(path, () => this.window.whole());
        this.bind(
          address,
          this.files.get(bytes, () => this.abiIn(bytes)),
        );
      } else if (isInFolder || statSync(path).isFile()) {
        // A pipe can be read only once, and that is left to `loadAbi`.
        if (!this.window.open(path, () => this.scan())) this.parse(readFileSync(path), isInFolder);
      }
    } catch (cause) {
      throw ioFailure('read', path, cause);
    }
  }

  /** Takes a deployment or a map in plain UTF-8 without parsing what it has seen before. */
  private scan(): boolean {
    let [address, abi]: [unknown?, Buffer?] = [];
    const map = new MapMembers();
    const isWhole = visitMembers(
      this.window,
      (bytes, from) => this.values.sizeAt(bytes, from),
      (key, value) => {
        if (ADDRESS.test(key)) map.add(key, this.bind(key, this.valueOf(value)), value);
        else if (key === 'address') address = jsonIn(value.toString());
        else if (key === 'abi') abi = Buffer.from(value);
      },
    );
    if (map.isBound && !isWhole) throw this.invalid('the map of ABIs is cut short, or is not JSON');
    if (map.isBound) this.checkMap(map);
    return (
      map.isBound ||
      (isWhole && !!abi && isAddressText(address) && this.bind(address, this.valueOf(abi)))
    );
  }

  /** Takes any other file. */
  private parse(bytes: Buffer, isInFolder: boolean): void {
    const text = this.textOf(bytes);
    const isBound = /"0x[\da-f]{40}"/i.test(text) && this.search(jsonIn(text), 0);
    // A list of deployments may have ABIs without addresses too.
    if ((isInFolder || isBound) && mayHoldAbi(text))
      this.abis.add(readAbiIn(this.path, text, this.onSkip));
  }

  /** Binds the deployments and maps in a value, and tells whether there were any. */
  private search(value: unknown, depth: number): boolean {
    if (typeof value !== 'object' || value === null || depth > DEEPEST_DEPLOYMENT) return false;
    const bytesOf = (abi: unknown) => Buffer.from(jsonTextOf(abi) ?? '0');
    if (isRecord(value) && value.abi !== undefined) {
      return (
        isAddressText(value.address) && this.bind(value.address, this.valueOf(bytesOf(value.abi)))
      );
    }
    const map = new MapMembers();
    let isFound = false;
    for (const [key, inner] of Object.entries(value)) {
      const bytes = ADDRESS.test(key) && bytesOf(inner);
      if (bytes) map.add(key, this.bind(key, this.valueOf(bytes)), bytes);
      else isFound = this.search(inner, depth + 1) || isFound;
    }
    if (map.isBound) this.checkMap(map);
    return isFound || map.isBound;
  }

  private checkMap({ stray }: MapMembers): void {
    if (stray === undefined) return;
    const error = this.invalid(`the map has something other than an ABI for ${stray}`);
    if (!this.onSkip) throw error;
    this.onSkip(stray, error);
  }

  private bind(address: string, abi: Abi | undefined): boolean {
    if (!abi) return false;
    const key = address.toLowerCase();
    const earlier = this.bound.get(key);
    this.bound.set(key, earlier ? this.join(earlier, abi) : abi);
    this.abis.add(abi);
    return true;
  }

  /** Explorers give an ABI as a string. Maps of other things, such as balances, are not remembered. */
  private valueOf(bytes: Buffer): Abi | undefined {
    const start = bytes.toString('latin1', 0, 2);
    if (start === '"[') return this.values.get(bytes, () => this.abiIn(Buffer.from(`[${bytes}]`)));
    return /^[[{]/.test(start) ? this.values.get(bytes, () => this.abiIn(bytes)) : undefined;
  }

  private abiIn(bytes: Buffer): Abi | undefined {
    const text = this.textOf(bytes);
    return mayHoldAbi(text) ? readAbiIn(this.path, text, this.onSkip) : undefined;
  }

  private textOf(bytes: Buffer): string {
    try {
      return withoutFence(decodeText(bytes, { lossy: true }));
    } catch (error) {
      throw inFile(this.path, error);
    }
  }

  private invalid(problem: string): SolwireError {
    return inFile(this.path, new SolwireError('INVALID_ABI', problem)) as SolwireError;
  }
}

/** Tells a map of ABIs from other JSON that has addresses as keys. */
class MapMembers {
  isBound = false;
  /** The first address with a value that is neither an ABI nor empty. */
  stray: string | undefined;

  add(address: string, isBound: boolean, value: Buffer): void {
    this.isBound ||= isBound;
    if (!isBound && !/^(?:null|""|\[\s*\])$/.test(value.toString())) this.stray ??= address;
  }
}

function isAddressText(value: unknown): value is string {
  return typeof value === 'string' && ADDRESS.test(value);
}
