import { SolwireError, unexpected } from '../../errors.js';

/** The names and numbers of web3's errors, which programs test. */
const CODES = {
  InvalidResponseError: 101,
  FormatterError: 201,
  OperationTimeoutError: 203,
  AbiError: 205,
  Web3ContractError: 300,
  InvalidStringError: 1001,
  InvalidBytesError: 1002,
  InvalidNumberError: 1003,
  InvalidUnitError: 1004,
  InvalidAddressError: 1005,
  HexProcessingError: 1006,
  InvalidBooleanError: 1008,
  InvalidUnsignedIntegerError: 1009,
  InvalidSizeError: 1010,
  InvalidLargeValueError: 1011,
  InvalidBlockError: 1012,
  NibbleWidthError: 1014,
  InvalidIntegerError: 1015,
  Web3ValidatorError: 1100,
} as const;

export type ErrorName = keyof typeof CODES;

/** A failure with the `name` and `code` that web3 gives it. */
export class Web3Error extends Error {
  override readonly name: ErrorName;
  readonly code: number;

  constructor(name: ErrorName, message: string, options?: ErrorOptions) {
    super(message, options);
    this.name = name;
    this.code = CODES[name];
  }

  toJSON(): object {
    const { name, code, message, cause } = this;
    return { name, code, message, cause, innerError: cause };
  }
}

/** The error for a value of the wrong kind. */
export function invalid(
  expected: string,
  value: unknown,
  name: ErrorName = 'Web3ValidatorError',
): Web3Error {
  return new Web3Error(name, unexpected(expected, value).message);
}

/** A `SolwireError` as the web3 error of a name. Other errors stay as they are. */
export function renamed(error: unknown, name: ErrorName): unknown {
  if (!(error instanceof SolwireError)) return error;
  return new Web3Error(name, error.message, { cause: error });
}
