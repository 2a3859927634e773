// Writes the Solidity that keeps an expression's value, from the types that solc gave it.
import { SolwireError } from '../errors.js';
import { shorten } from '../text.js';
import { type Evaluated, fractionOf, literalIn, narrowestType } from './literals.js';
import type { AstNode, SolcOutput } from './standard-json.js';

/** Where a value comes from: a member of the result, the compiler, or several in a tuple. */
export type Shape = number | Evaluated | Shape[];

/** The name of the struct variable that receives the members. */
export const RESULT = '$result';

const LOCATION = / (?:memory|calldata(?: slice)?|storage (?:pointer|ref))\b/g;
const DECLARED = /t_(?:struct|enum|contract|userDefinedValueType)\$_(?:\w|\$\$\$)+?_\$(\d+)/g;
const NO_VALUE = /t_(?:type|function|magic|module|mapping|modifier|super|error)[$_]/;

export class Capture {
  /** The type of each member of the result. */
  readonly members: string[] = [];
  /** They fill the members, in the expression's own order. */
  readonly statements: string[] = [];
  /** They make the members' types visible, however the source has aliased them. */
  readonly imports = new Set<string>();
  readonly shape: Shape;
  private readonly declared = new Map<number, { file: string; name: string }>();
  private readonly source: Buffer;

  /** `source` is the text that `expression` lies in, and `output` holds every file's tree. */
  constructor(expression: AstNode, source: string, output: SolcOutput) {
    this.source = Buffer.from(source);
    for (const [file, { ast }] of Object.entries(output.sources ?? {})) {
      for (const node of (ast?.nodes ?? []).flatMap(withMembers)) {
        // Older compilers give a contract no canonical name.
        const name = node.contractKind ? node.name : node.canonicalName;
        if (name) this.declared.set(node.id, { file, name });
      }
    }
    this.shape = this.capture(expression);
  }

  private capture(node: AstNode): Shape {
    // A tuple is taken apart, since no variable can hold a fraction in it.
    if (node.components && !node.isInlineArray) {
      const parts = node.components.map((component) => this.capture(component));
      return parts.length === 1 ? (parts[0] as Shape) : parts;
    }
    const { typeIdentifier = '', typeString = '' } = node.typeDescriptions ?? {};
    const literal = literalIn(typeIdentifier);
    if (literal && literal[1] !== 1n) return fractionOf(...literal);
    const shape = literal
      ? this.addMember(narrowestType(literal[0]))
      : typeString.startsWith('literal_string')
        ? this.addMember(isBinary(node) ? 'bytes' : 'string')
        : this.addMembers(typeString, typeIdentifier);
    const [start = 0, length = 0] = node.src.split(':').map(Number);
    const text = this.source.toString('utf8', start, start + length);
    this.statements.push(typeString === 'tuple()' ? `${text};` : `${targetOf(shape)} = ${text};`);
    return shape;
  }

  private addMember(type: string): number {
    return this.members.push(type) - 1;
  }

  /** The type string gives the structure, and the identifier says which declaration a name means. */
  private addMembers(typeString: string, typeIdentifier: string): Shape {
    if (NO_VALUE.test(typeIdentifier.replace(DECLARED, ''))) {
      const problem = `a ${shorten(typeString)} is no value that can be shown; call it, or take one of its members`;
      throw new SolwireError('COMPILE_FAILED', problem, { path: 'expression' });
    }
    const ids = Array.from(typeIdentifier.matchAll(DECLARED), ([, id]) => Number(id));
    const open: Shape[][] = [[]];
    for (const [token] of typeString.replace(LOCATION, '').matchAll(/tuple\(|\)|[^,)]+/g)) {
      if (token === 'tuple(') {
        open.push([]);
      } else {
        const shape =
          token === ')' ? (open.pop() as Shape) : this.addMember(this.spell(token, ids));
        open.at(-1)?.push(shape);
      }
    }
    return open[0]?.[0] as Shape;
  }

  /** A type as a declaration must spell it. If it names the first of `ids`, that is used up. */
  private spell(type: string, ids: number[]): string {
    const [base = ''] = type.split('[', 1);
    const declared = this.declared.get(ids[0] as number);
    if (!declared || base.split(' ').at(-1) !== declared.name) return type;
    const alias = `$file${ids.shift()}`;
    this.imports.add(`import ${stringLiteral(declared.file)} as ${alias};`);
    return `${alias}.${declared.name}${type.slice(base.length)}`;
  }
}

/** Any text as a Solidity string, which may hold only printable ASCII. */
export function stringLiteral(text: string): string {
  return `"${Buffer.from(text).toString('hex').replace(/../g, '\\x$&')}"`;
}

function withMembers(node: AstNode): AstNode[] {
  return [node, ...(node.nodes ?? [])];
}

/** solc gives a string literal no `value` if it is not valid UTF-8. */
function isBinary(node: AstNode): boolean {
  return node.kind === 'hexString' || typeof node.value !== 'string';
}

function targetOf(shape: Shape): string {
  return Array.isArray(shape) ? `(${shape.map(targetOf).join(', ')})` : `${RESULT}.member${shape}`;
}
