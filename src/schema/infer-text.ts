// Reads constant types and signatures in the type checker, by the grammar that `parse-types.ts` and
// `source/heading.ts` follow at run time. Text that it is not sure of gives `Unread`.

/** Stands for text that only the parser at run time can read. */
export interface Unread {
  readonly unread: true;
}

type Space = ' ' | '\t' | '\r' | '\n' | '\u00a0' | '\ufeff';
type Mark = '(' | ')' | '[' | ']' | '{' | '}' | ',' | ';' | '@' | '/' | '"' | "'" | '=';
type Keyword = 'function' | 'event' | 'error';
type Special = 'constructor' | 'fallback' | 'receive';
type Declaring = 'struct' | 'enum' | 'type' | 'abstract' | 'contract' | 'interface' | 'library';
type Attribute = 'external' | 'public' | 'pure' | 'view' | 'payable' | 'nonpayable' | 'constant';
type NoModifier = Mark | Keyword | Special | Declaring | 'modifier' | 'using' | '';

/** The first token, and the text after it. */
type Next<Text> = Text extends `${infer First}${infer Rest}`
  ? First extends Space
    ? Next<Rest>
    : Text extends `/*${string}*/${infer After}`
      ? Next<After>
      : Text extends `//${string}`
        ? Next<Text extends `${string}\n${infer After}` ? After : ''>
        : First extends Mark
          ? [First, Rest]
          : Word<Rest, First>
  : ['', ''];

type Word<Text, Made extends string> = Text extends `${infer First}${infer Rest}`
  ? First extends Space | Mark
    ? [Made, Text]
    : Word<Rest, `${Made}${First}`>
  : [Made, ''];

/** The text after a token, if that comes next. */
type Skip<Text, Token> = Next<Text> extends [Token, infer Rest] ? Rest : Text;

/** Parameters up to a closing token, and the text after that. */
type Fields<Text, End, Made extends unknown[] = []> =
  Next<Text> extends [End, infer Rest]
    ? [Made, Rest]
    : Field<Text> extends [infer Found, infer Rest]
      ? Next<Rest> extends [End | ',' | ';', unknown]
        ? Fields<Skip<Rest, ',' | ';'>, End, [...Made, Found]>
        : Unread
      : Unread;

type Field<Text, Indexed = false> =
  Next<Text> extends [infer Token extends string, infer Rest]
    ? Token extends 'indexed' | 'tuple'
      ? Field<Rest, Token extends 'indexed' ? true : Indexed>
      : Token extends '('
        ? Fields<Rest, ')'> extends [infer Components, infer After]
          ? AfterBase<After, 'tuple', Components, Indexed>
          : Unread
        : Token extends Mark | ''
          ? Unread
          : AfterBase<Token extends 'address' ? Skip<Rest, 'payable'> : Rest, Token, [], Indexed>
    : Unread;

type AfterBase<Text, Type extends string, Components, Indexed> =
  Next<Text> extends [infer Token, infer Rest]
    ? Token extends '['
      ? Rest extends `${infer Length extends `${bigint}` | ''}]${infer After}`
        ? AfterBase<After, `${Type}[${Length}]`, Components, Indexed>
        : Unread
      : Token extends 'indexed'
        ? AfterBase<Rest, Type, Components, true>
        : Token extends 'storage'
          ? Unread
          : NameIn<Token extends 'memory' | 'calldata' ? Rest : Text> extends [infer N, infer After]
            ? [{ name: N; type: Type; components: Components; indexed: Indexed }, After]
            : Unread
    : Unread;

type NameIn<Text> = Next<Text>[0] extends Mark | '' ? ['', Text] : Next<Text>;

/** The JSON parameters of a list of types. */
export type ParametersIn<Text> = Fields<Text, ''> extends [infer Found, unknown] ? Found : Unread;

/** What some signatures declare: items, and types under the `name` that they are used by. */
export type StatementsIn<Text extends string> = string extends Text
  ? Unread
  : IsShort<Text> extends true
    ? Statements<Text>
    : Unread;

/** Up to about 4096 characters, which keeps every loop below the type checker's limit. */
type IsShort<Text, Steps extends unknown[] = []> = Steps['length'] extends 256
  ? false
  : Drop4<Drop4<Drop4<Drop4<Text>>>> extends infer Rest
    ? Rest extends ''
      ? true
      : IsShort<Rest, [...Steps, 0]>
    : never;

type Drop4<Text> = Text extends `${infer _A}${infer _B}${infer _C}${infer _D}${infer Rest}`
  ? Rest
  : '';

type Statements<Text, Made = never> =
  Next<Text> extends [infer Token, infer Rest]
    ? Token extends ''
      ? Made
      : Token extends ';' | ','
        ? Statements<Rest, Made>
        : Statement<Token, Next<Rest>[0], Next<Rest>[1]> extends [infer Found, infer After]
          ? Statements<After, Made | Found>
          : Unread
    : Unread;

/** One statement, from its first two tokens and the text after them. */
type Statement<First, Second, Text> = First extends Mark
  ? Unread
  : Second extends '('
    ? First extends 'function' | 'event'
      ? Unread
      : Heading<First extends Special ? First : 'bare', First, Text>
    : Next<Text> extends [infer Third, infer Rest]
      ? [First, Third] extends [Keyword, '(']
        ? Heading<First, Second, Rest>
        : Declaration<[First, Third], Second, Rest>
      : Unread;

type Declaration<Form, Name, Text> = Form extends ['struct', '{']
  ? Fields<Text, '}'> extends [infer Components, infer Rest]
    ? [{ name: Name; means: 'tuple'; components: Components }, Rest]
    : Unread
  : Form extends ['type', 'is']
    ? [{ name: Name; means: Next<Text>[0]; components: [] }, Skip<Next<Text>[1], 'payable'>]
    : Form extends ['enum', '{']
      ? Fields<Text, '}'> extends [unknown, infer Rest]
        ? [{ name: Name; means: 'uint8'; components: [] }, Rest]
        : Unread
      : Form extends ['interface' | 'contract', '{']
        ? Next<Text> extends ['}', infer Rest]
          ? [{ name: Name; means: 'address'; components: [] }, Rest]
          : Unread
        : Unread;

type Heading<Kind, Name, Text> =
  Fields<Text, ')'> extends [infer Inputs extends unknown[], infer Rest]
    ? Attributes<Rest, Kind> extends [infer Outputs, infer Words, infer After]
      ? [ItemOf<Kind, Name, Inputs, Outputs, Words>, After]
      : Unread
    : Unread;

type ItemOf<Kind, Name, Inputs extends unknown[], Outputs, Words> = [
  Extract<Words, 'internal' | 'private'>,
] extends [never]
  ? {
      type: Kind extends 'bare' ? BareKind<Inputs[number] | Words> : Kind;
      name: Name;
      inputs: Inputs;
      outputs: Outputs;
    }
  : never;

type BareKind<Signs> = [Extract<Signs, { indexed: true } | 'anonymous'>] extends [never]
  ? 'function'
  : 'event';

/** The outputs and the words that follow a list of parameters, and the text after them. */
type Attributes<Text, Kind, Outputs = [], Words = never> =
  Next<Text> extends [infer Token extends string, infer Rest]
    ? Token extends 'returns' | '('
      ? Fields<Token extends '(' ? Rest : Skip<Rest, '('>, ')'> extends [infer Found, infer After]
        ? Attributes<After, Kind, Found, Words>
        : Unread
      : Token extends Attribute | 'anonymous' | 'internal' | 'private'
        ? Attributes<Rest, Kind, Outputs, Words | Token>
        : Token extends '@'
          ? [Outputs, Words, Next<Rest>[1]]
          : Token extends '{'
            ? Next<Rest> extends ['}', infer After]
              ? [Outputs, Words, After]
              : Unread
            : IsModifier<Token, Text, Rest, Kind> extends true
              ? Attributes<SkipArguments<Rest>, Kind, Outputs, Words>
              : [Outputs, Words, Text]
    : Unread;

type IsModifier<Token extends string, Text, Rest, Kind> = Kind extends 'bare'
  ? false
  : Token extends NoModifier
    ? false
    : Token extends 'override'
      ? true
      : // `name(…)` at the start of a line is the next signature, unless a body follows.
        [Next<Rest>[0], StartsLine<Text>] extends ['(', true]
        ? BodyFollows<Text>
        : true;

type StartsLine<Text> = Text extends `${' ' | '\t'}${infer Rest}`
  ? StartsLine<Rest>
  : Text extends `${'\n' | '\r' | '//'}${string}`
    ? true
    : false;

type BodyFollows<Text> =
  Next<Text> extends [infer Token, infer Rest]
    ? Token extends NoModifier
      ? Token extends '{'
        ? true
        : false
      : BodyFollows<SkipArguments<Rest>>
    : never;

type SkipArguments<Text> = Next<Text> extends ['(', infer Rest] ? SkipGroup<Rest> : Text;

/** A string may hide a bracket, so it leaves a token that no statement starts with. */
type SkipGroup<Text> =
  Next<Text> extends [infer Token, infer Rest]
    ? Token extends ')'
      ? Rest
      : Token extends '' | '"' | "'"
        ? '"'
        : SkipGroup<Token extends '(' ? SkipGroup<Rest> : Rest>
    : never;

/** The items among some statements, with each declared name replaced by what it means. */
export type Resolved<Item, All = Item> = Item extends { inputs: infer In; outputs: infer Out }
  ? {
      type: Item['type' & keyof Item];
      name: Item['name' & keyof Item];
      inputs: ResolvedFields<In, Extract<All, { means: unknown }>>;
      outputs: ResolvedFields<Out, Extract<All, { means: unknown }>>;
    }
  : never;

type ResolvedFields<List, Declared> = [Declared] extends [never]
  ? List
  : { [I in keyof List]: ResolvedField<List[I], Declared> };

/** A declaration is dropped on the way into it, so that a struct that holds itself comes to an end. */
type ResolvedField<Parameter, Declared> = Parameter extends {
  name: infer Name;
  type: infer Type;
  components: infer Components;
  indexed: infer Indexed;
}
  ? Split<Type> extends [infer Base, infer Dimensions extends string]
    ? Meaning<Base, Components, Declared> extends {
        means: infer Means extends string;
        components: infer Inner;
      }
      ? {
          name: Name;
          type: `${Means}${Dimensions}`;
          components: ResolvedFields<Inner, Exclude<Declared, { name: Base }>>;
          indexed: Indexed;
        }
      : never
    : never
  : never;

type Meaning<Base, Components, Declared> = [Extract<Declared, { name: Base }>] extends [never]
  ? { means: Base; components: Components }
  : Extract<Declared, { name: Base }>;

/** A type's name, and its array dimensions. */
export type Split<Type> = Type extends `${infer Base}[${infer Rest}`
  ? [Base, `[${Rest}`]
  : [Type, ''];
