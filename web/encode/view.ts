import type { Hex } from '../../src/bytes/hex.js';
import { listWriter } from '../../src/codec/writer.js';
import { encodeAfter } from '../../src/contract/compiled-item.js';
import { isSignature } from '../../src/contract/from-text.js';
import { SolwireError } from '../../src/errors.js';
import { explainWith } from '../../src/inspect/explain/explain.js';
import { packedWarning } from '../../src/inspect/guess/packed-warning.js';
import { readItem } from '../../src/schema/abi.js';
import { formatFields } from '../../src/schema/format.js';
import type { Item } from '../../src/schema/item.js';
import { type TupleType, tupleType } from '../../src/schema/model.js';
import { selectorOf } from '../../src/schema/selector.js';
import { readTypes } from '../../src/schema/types.js';
import { shorten } from '../../src/text.js';
import { attempt, byId, readField } from '../dom.js';
import { BLANK, type EncodeState, type ExplainState } from '../link.js';
import { Form } from './form.js';
import { Output } from './output.js';
import { packedLayout } from './packed-layout.js';

/** What is being encoded: a list of types, and the function or error that takes them, if any. */
interface Subject {
  readonly list: TupleType;
  readonly item?: Item;
}

/** The view that encodes. */
export class EncodeView {
  private readonly signature = byId<HTMLTextAreaElement>('signature');
  private readonly form = new Form();
  private readonly standard: Output;
  private readonly packed: Output;
  private subject: Subject | undefined;

  constructor(onChange: () => void, open: (state: ExplainState) => void) {
    this.standard = new Output('Standard', (data) => {
      const { list, item } = this.subject as Subject;
      if (item) open({ ...BLANK, data, abi: this.signature.value });
      else open({ ...BLANK, data, as: 'values', types: formatFields(list.fields) });
    });
    this.packed = new Output('Packed');
    byId('outputs').append(this.standard.element, this.packed.element);
    byId('encode').addEventListener('input', ({ target }) => {
      if (target === this.signature) this.readSignature();
      this.update();
      onChange();
    });
    this.update();
  }

  state(): EncodeState {
    return { view: 'encode', signature: this.signature.value, values: this.form.texts() };
  }

  load({ signature, values }: EncodeState): void {
    this.signature.value = signature;
    this.form.build(tupleType([]), values);
    this.readSignature();
    this.update();
  }

  /** While the signature is half typed, the fields stay as they were. */
  private readSignature(): void {
    this.subject = readField(this.signature, (text) => {
      const subject = subjectOf(text);
      this.form.build(subject.list);
      return text.trim() ? subject : undefined;
    });
  }

  private update(): void {
    const outputs = [this.standard, this.packed];
    const read = this.subject && this.form.read(this.subject.list);
    if (!read || 'unready' in read) {
      const reason = read
        ? `Waiting for ${shorten(read.unready.join(', '))}.`
        : 'Type a signature or a list of types.';
      for (const output of outputs) output.withhold(reason);
      return;
    }
    const { list, item } = this.subject as Subject;
    attempt(
      () => {
        const prefix: Hex = item ? selectorOf(item) : '0x';
        const data = encodeAfter(prefix, listWriter(list), read.values);
        const options = { depth: 0, types: item ? undefined : formatFields(list.fields) };
        const layout = { ...explainWith(item ? [item] : [], data, options), warnings: [] };
        this.standard.show(layout, item ? 'abi.encodeWithSelector' : 'abi.encode');
      },
      ({ message }) => this.standard.withhold(message),
    );
    attempt(
      () => {
        const solidity = item ? 'abi.encodePacked, with no selector' : 'abi.encodePacked';
        this.packed.show(packedLayout(list, read.values), solidity, packedWarning(list));
      },
      ({ message }) => this.packed.withhold(message),
    );
  }
}

function subjectOf(text: string): Subject {
  if (!isSignature(text)) return { list: readTypes(text) };
  const item = readItem(text);
  if (item.kind === 'function' || item.kind === 'error') return { list: item.inputs, item };
  if (item.kind === 'constructor') return { list: item.inputs };
  throw new SolwireError(
    'INVALID_ABI',
    'give a function, an error, a constructor or a list of types',
  );
}
