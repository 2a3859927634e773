import { hexOf, sizeOf } from '../../src/bytes/hex.js';
import { runWriter } from '../../src/codec/output.js';
import { packedListWriter } from '../../src/codec/packed.js';
import type { Span } from '../../src/inspect/explain/explanation.js';
import { type TupleType, tupleType } from '../../src/schema/model.js';
import type { ByteLayout } from '../byte-rows.js';

/** Packs values, and says where each went, which the bytes alone do not always tell. */
export function packedLayout(list: TupleType, values: readonly unknown[]): ByteLayout {
  const data = runWriter(packedListWriter(list), values, hexOf);
  const nodes = list.fields.map(({ name }, i) => ({ name: name || `[${i}]` }));
  let end = 0;
  const spans = list.fields.map((field, node): Span => {
    const value = runWriter(packedListWriter(tupleType([field])), [values[node]], hexOf);
    const { kind, text: type } = field.type;
    const role = kind === 'bytes' || kind === 'string' ? 'content' : 'value';
    const start = end;
    end += sizeOf(value);
    return { start, end, role, node, path: field.name, type, value };
  });
  return { data, spans, nodes, warnings: [] };
}
