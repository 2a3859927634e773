import { dig, type Json, records, textAt } from '../json.js';

/** Which body a call reaches, in a contract whose functions and modifiers may be overridden. */
export class Dispatch {
  /** The definitions of each signature, from the most derived contract on. */
  readonly #bySignature = new Map<string, Json[]>();
  readonly #ranks: Map<unknown, number>;

  /** `lineage` runs from the most basic contract on. */
  constructor(lineage: readonly Json[]) {
    this.#ranks = new Map(lineage.map(({ id }, rank) => [id, rank]));
    for (const contract of lineage) {
      for (const node of records(contract.nodes).filter(isCallable)) {
        const definitions = this.#bySignature.get(signatureOf(node)) ?? [];
        this.#bySignature.set(signatureOf(node), [{ ...node, scope: contract.id }, ...definitions]);
      }
    }
  }

  /** The functions and modifiers that nothing overrides. */
  get finals(): Json[] {
    return [...this.#bySignature.values()].map(([last]) => last as Json);
  }

  /** What a call by name reaches, or with `caller` a call through `super`. */
  resolve(definition: Json, caller?: Json): Json {
    const definitions = this.#bySignature.get(signatureOf(definition)) ?? [];
    if (!definitions.some(({ id }) => id === definition.id)) return definition;
    const rankOf = ({ scope }: Json): number => this.#ranks.get(scope) ?? Number.POSITIVE_INFINITY;
    return (
      definitions.find((one) => one.body && (!caller || rankOf(one) < rankOf(caller))) ?? definition
    );
  }
}

export function isCallable(node: Json | undefined): node is Json {
  return node?.nodeType === 'FunctionDefinition' || node?.nodeType === 'ModifierDefinition';
}

export function parametersOf(definition: Json, list = 'parameters'): Json[] {
  return records(dig(definition, list, 'parameters'));
}

function signatureOf(definition: Json): string {
  const kind = textAt(definition, 'kind');
  if (kind === 'constructor' || definition.visibility === 'private') {
    return typeof definition.id === 'number' ? `#${definition.id}` : '#';
  }
  const types = parametersOf(definition).map((parameter) =>
    textAt(parameter, 'typeDescriptions', 'typeString').replace(/ (?:memory|calldata)\b/g, ''),
  );
  return `${kind} ${textAt(definition, 'name')}(${types})`;
}
