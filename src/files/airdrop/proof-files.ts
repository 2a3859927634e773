// The proofs of a large tree are longer than a string can be, so each form comes line by line.
import { toJson } from '../../bytes/to-json.js';
import type { MerkleTree } from '../../merkle/tree.js';
import type { TupleType } from '../../schema/model.js';

const LINES_IN_BATCH = 500;

/** The root, and then for each leaf its values and its proof, as `solwire encode` takes them. */
export function* proofsAsText(list: TupleType, tree: MerkleTree): Iterable<string> {
  yield tree.root;
  for (let i = 0; i < tree.length; i++) {
    const values = tree.values(i).map((value, column) => {
      const isBare = typeof value === 'string' && list.fields[column]?.type.kind !== 'string';
      return isBare ? value : toJson(value);
    });
    yield `${values.join(' ')} [${tree.proof(i).join(',')}]`;
  }
}

/** `{ root, scheme, types, leaves: [{ value, proof }] }`. */
export function proofsAsJson(list: TupleType, tree: MerkleTree): Iterable<string> {
  const types = list.fields.map(({ type }) => type.text);
  const leaves = function* (): Iterable<unknown> {
    for (let i = 0; i < tree.length; i++) yield { value: tree.values(i), proof: tree.proof(i) };
  };
  return jsonLines({ root: tree.root, scheme: tree.scheme, types }, { leaves: leaves() });
}

/** What `dump` gives. */
export function dumpAsJson(tree: MerkleTree): Iterable<string> {
  const { tree: hashes, values, ...head } = tree.dump();
  return jsonLines(head, { tree: hashes, values });
}

/** Joins lines into pieces that are worth a write. */
export function* inBatches(lines: Iterable<string>): Iterable<string> {
  let [batch, count] = ['', 0];
  for (const line of lines) {
    batch += `${line}\n`;
    if (++count % LINES_IN_BATCH === 0) {
      yield batch;
      batch = '';
    }
  }
  yield batch;
}

/** An object with some short members and then some lists, none empty, one element a line. */
function* jsonLines(short: object, lists: Record<string, Iterable<unknown>>): Iterable<string> {
  yield '{';
  const members = Object.entries(short).map(([key, value]) => `  "${key}": ${toJson(value)}`);
  let ending = members.join(',\n');
  for (const [key, elements] of Object.entries(lists)) {
    yield `${ending},\n  "${key}": [`;
    let earlier: string | undefined;
    for (const element of elements) {
      if (earlier) yield `${earlier},`;
      earlier = `    ${toJson(element)}`;
    }
    ending = `${earlier}\n  ]`;
  }
  yield `${ending}\n}`;
}
