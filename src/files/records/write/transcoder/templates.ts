// The steps that write every record like a sample. The sample's own line or row gives the order of
// the fields and all that is constant, so the two paths have one definition of those.
import type { Item } from '../../../../schema/item.js';
import { type Entry, keptFields, recordOf } from '../../decode/entry.js';
import type { Kind } from '../../decode/plan.js';
import type { Column } from '../columns.js';
import { anyJson, textJson } from '../json-text.js';
import { cellOf, type OutputTable } from '../tables.js';
import { Field, Op, Style } from './protocol.js';
import { joined, type Pieces, parameters } from './steps.js';

/** In a sample, the value of a field that differs from record to record. */
export const VARIES = Symbol('varies') as never;

const OPS: Readonly<Record<string, Op>> = {
  blockNumber: Op.Position,
  blockHash: Op.Hash,
  transactionHash: Op.Hash,
  transactionIndex: Op.Position,
  logIndex: Op.Position,
  address: Op.Account,
  removed: Op.Flag,
  from: Op.Account,
  to: Op.Account,
  value: Op.Wei,
  blockTimestamp: Op.Time,
};

/** The value of a kept column in a sample is its index. */
export function lineTemplate(kind: Kind, sample: Entry): Pieces {
  const { kept, ...entry } = sample;
  const own = Object.entries(recordOf(entry)).map(([name, value]): Pieces => {
    if (value !== VARIES) return [`"${name}":${anyJson(value)}`];
    return [`"${name}":`, ...field(kind, name, sample, Style.Json)];
  });
  const others = keptFields(sample).map(
    ([name, index]): Pieces => [`${textJson(name)}:`, { op: Op.Kept, place: index as number }],
  );
  return ['{', ...joined([...own, ...others]), '}\n'];
}

export function rowTemplate(kind: Kind, sample: Entry, { columns }: OutputTable): Pieces {
  const record: Record<string, unknown> = { ...recordOf({ ...sample, kept: new Map() }) };
  const cell = (column: Column): Pieces[] => {
    const { source } = column;
    // One step writes the cells of all the arguments.
    if (typeof source === 'number')
      return source === 0 ? [field(kind, 'args', sample, Style.Cell)] : [];
    if (typeof source !== 'string') {
      return [[{ op: Op.Kept, place: column.read(sample) as number, style: Style.Cell }]];
    }
    return [
      record[source] === VARIES
        ? field(kind, source, sample, Style.Cell)
        : [cellOf(column)(sample)],
    ];
  };
  const { match } = sample;
  // Without arguments there is no cell for them, but their data must still be checked.
  const check =
    match?.item.inputs.fields.length === 0 ? field(kind, 'args', sample, Style.Cell) : [];
  return [...check, ...joined(columns.flatMap(cell)), '\n'];
}

function field(kind: Kind, name: string, { match }: Entry, style: Style): Pieces {
  const place = Field[name as keyof typeof Field];
  const [jsonQuote, cellQuote] = style === Style.Json ? ['"', ''] : ['', '"'];
  const item = match?.item as Item;
  switch (name) {
    case 'args':
      return [parameters(kind === 'logs' ? Field.data : Field.input, item.inputs, style)];
    case 'result': {
      const list = { ...item.outputs, keys: undefined };
      return [
        cellQuote,
        parameters(Field.output, list, cellQuote ? Style.JsonInCell : style),
        cellQuote,
      ];
    }
    case 'topics':
      return cellQuote ? [{ op: Op.Topics, style }] : ['[', { op: Op.Topics, style }, ']'];
    case 'traceAddress':
      return [`${cellQuote}[`, { op: Op.Path }, `]${cellQuote}`];
    case 'data':
    case 'input':
    case 'output':
      return [jsonQuote, { op: Op.Bytes, place }, jsonQuote];
    default:
      return [{ op: OPS[name] as Op, place, style }];
  }
}
