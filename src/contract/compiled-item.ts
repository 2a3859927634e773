import { toBytes } from '../bytes/convert.js';
import { type Binary, type Hex, hexOf } from '../bytes/hex.js';
import type { Settings } from '../codec/options.js';
import { runWriter } from '../codec/output.js';
import type { Reader } from '../codec/read-value.js';
import { listReader } from '../codec/reader.js';
import { type Appender, appendBytes, listWriter } from '../codec/writer.js';
import type { Item } from '../schema/item.js';
import { tupleType } from '../schema/model.js';
import { topicOf } from '../schema/selector.js';
import { plainLogReader } from './plain-log.js';
import { type LogReader, logReader } from './read-log.js';

/** A call, log, error or deployment after decoding. */
export interface Decoded<
  Name extends string = string,
  Args = unknown,
  Signature extends string = string,
> {
  name: Name;
  /** The canonical signature, such as `transfer(address,uint256)`. */
  signature: Signature;
  /** An object if all the parameters have distinct names, and otherwise an array. */
  args: Args;
}

/** An item with its hash, readers and writers, each made when it is first needed. */
export class CompiledItem {
  readonly item: Item;
  readonly settings: Settings;
  #topic?: Hex;
  #selector?: Uint8Array;
  #readInputs?: Reader;
  #readOutputs?: Reader;
  #readLog?: LogReader;
  #readPlainLog?: LogReader;
  #writeInputs?: Appender;
  #writeOutputs?: Appender;
  #strict?: CompiledItem;
  #unindexed?: CompiledItem;

  constructor(item: Item, settings: Settings) {
    this.item = item;
    this.settings = settings;
  }

  get topic(): Hex {
    this.#topic ??= topicOf(this.item);
    return this.#topic;
  }

  get selector(): Uint8Array {
    this.#selector ??= toBytes(this.topic).slice(0, 4);
    return this.#selector;
  }

  get readInputs(): Reader {
    this.#readInputs ??= listReader(this.item.inputs, this.settings, this.item.inputs.keys);
    return this.#readInputs;
  }

  get readOutputs(): Reader {
    this.#readOutputs ??= listReader(this.item.outputs, this.settings);
    return this.#readOutputs;
  }

  get readLog(): LogReader {
    this.#readLog ??= logReader(this.item, this.settings);
    return this.#readLog;
  }

  get readPlainLog(): LogReader {
    this.#readPlainLog ??= plainLogReader(this.item, this.settings);
    return this.#readPlainLog;
  }

  /** The same item in strict mode, for telling apart items that share a selector. */
  get strict(): CompiledItem {
    this.#strict ??= new CompiledItem(this.item, { ...this.settings, mode: 'strict' });
    return this.#strict;
  }

  /** The same event with nothing indexed, as early tokens such as CryptoKitties emit `Transfer`. */
  get unindexed(): CompiledItem {
    if (this.#unindexed) return this.#unindexed;
    const inputs = tupleType(
      this.item.inputs.fields.map((field) => ({ ...field, indexed: false })),
    );
    this.#unindexed = new CompiledItem({ ...this.item, inputs }, this.settings);
    return this.#unindexed;
  }

  /** The inputs, behind a selector or bytecode. */
  encodeInputs(prefix: Binary, args: unknown): Hex {
    this.#writeInputs ??= listWriter(this.item.inputs);
    return encodeAfter(prefix, this.#writeInputs, args);
  }

  encodeOutputs(values: unknown): Hex {
    this.#writeOutputs ??= listWriter(this.item.outputs);
    return runWriter(this.#writeOutputs, values, hexOf);
  }

  decoded(args: unknown): Decoded {
    return { name: this.item.name, signature: this.item.signature, args };
  }
}

/** Encodes values behind some bytes. */
export function encodeAfter(prefix: Binary, write: Appender, values: unknown): Hex {
  const writeAll: Appender = (output) => {
    appendBytes(output, prefix);
    write(output, values);
  };
  return runWriter(writeAll, values, hexOf);
}
