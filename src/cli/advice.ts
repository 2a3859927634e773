// The library's errors advise its own functions and options, which a command's user does not have.

type Advice = readonly [library: string | RegExp, inCommands: string, onlyIn?: string];

const ADVICE: readonly Advice[] = [
  [
    '0x hex or a Uint8Array (add 0x, or turn text to bytes with textToHex)',
    '0x hex (for text as a bytes32, see solwire label)',
  ],
  ['0x hex or a Uint8Array', '0x hex'],
  ['pad it with padRight or padLeft', 'add zeros, behind text or in front of a number'],
  [/mode "(lenient|strict|solidity)"/g, '--mode $1'],
  [/(?:; |, or )raise limits\.\w+(?: to allow (?:it|more))?/g, ''],
  ['pass a bigint or a string', 'write it in quotes'],
  [
    'to decode an anonymous event, give its name',
    'to decode an anonymous event, give --event NAME',
  ],
  ['; give the bytecode', "; give the contract's artifact with --abi"],
  ['as FILE:Name or the option contract', 'as FILE:Name'],
  ['raise the gas option', 'raise --gas'],
  ['in valueTypes (--value-type)', 'with --value-type'],
  ['round it first', 'to round it, give --round', 'units'],
  [/; use encode$/, '; use --encode', 'hash'],
  [/; use encode$/, '; leave out --scheme packed', 'merkle'],
  [/; use encode$/, '; leave out --packed'],
];

/** An error's message, with flags in place of the library's advice. */
export function forCommands(message: string, command?: string): string {
  return ADVICE.filter(([, , onlyIn = command]) => onlyIn === command).reduce(
    (text, [library, inCommands]) => text.replace(library, inCommands),
    message,
  );
}
