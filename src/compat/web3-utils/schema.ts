import type { AbiType } from '../../schema/model.js';
import { readTypes } from '../../schema/types.js';
import type { AbiParameter } from './abi-types.js';
import { renamed } from './errors.js';

/** The parts of a JSON schema that `format` reads. Its `format` is a Solidity type. */
export type JsonSchema = {
  readonly type?: string | readonly string[];
  readonly format?: string;
  readonly properties?: { readonly [name: string]: JsonSchema };
  readonly items?: JsonSchema | JsonSchema[];
  readonly oneOf?: readonly JsonSchema[];
  readonly [keyword: string]: unknown;
};

/** A list of types or JSON parameters, in which a nested list is a tuple. */
export type AbiSchema = readonly (string | AbiParameter | AbiSchema)[];

/** Names that web3's schemas allow beside Solidity's types. They have nothing to format. */
const CHECK_ONLY = /^(?:hex|number|blockNumber|blockNumberOrTag|filter|bloom)$/;

/** The schema of the property that a path leads to, if there is one. */
export function schemaAt(
  root: JsonSchema,
  path: readonly string[],
  choices: readonly [path: string, index: number][] = [],
): JsonSchema | undefined {
  return path.reduce<JsonSchema | undefined>((parent, key, depth) => {
    const properties = parent?.properties ?? (parent?.items as JsonSchema)?.properties;
    const schema = properties && Object.hasOwn(properties, key) ? properties[key] : undefined;
    const choice = choices.find(([at]) => at === path.slice(0, depth + 1).join('.'));
    return (choice && schema?.oneOf?.[choice[1]]) ?? schema;
  }, root);
}

/** The schema of an array with one value for each ABI type. */
export function schemaOfAbi(types: AbiSchema): JsonSchema {
  const items = types.map((entry): JsonSchema => {
    if (Array.isArray(entry)) return schemaOfAbi(entry);
    if (typeof entry === 'string' && CHECK_ONLY.test(entry)) return {};
    try {
      return schemaOfType(readTypes([entry as string]).fields[0]?.type as AbiType);
    } catch (error) {
      throw renamed(error, 'Web3ValidatorError');
    }
  });
  return { items };
}

function schemaOfType(type: AbiType): JsonSchema {
  if (type.kind === 'array') return { items: schemaOfType(type.element) };
  if (type.kind === 'tuple') return { items: type.fields.map((field) => schemaOfType(field.type)) };
  return { format: type.text };
}
