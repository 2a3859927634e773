import { checksumAddress, toAddress } from '../../address/address.js';
import { integerToHex } from '../../bytes/convert.js';
import { unexpected } from '../../errors.js';
import { optionsOf } from '../../options.js';
import { addHexPrefix, checkText } from '../web3-1/hex.js';

/** An address as an IBAN with the country code XE, as the ICAP convention has it. */
export class Iban {
  private readonly _iban: string;

  constructor(iban: string) {
    this._iban = iban;
  }

  /** The address in a direct IBAN, in EIP-55 mixed case. */
  static toAddress(iban: string): string {
    const parsed = new Iban(iban);
    if (parsed.isDirect()) return parsed.toAddress();
    throw unexpected('a direct IBAN, of 34 or 35 characters', iban, 'INVALID_ADDRESS');
  }

  /** The direct IBAN of an address, as text. */
  static toIban(address: string): string {
    return Iban.fromAddress(address).toString();
  }

  /** The direct IBAN of an address. */
  static fromAddress(address: string): Iban {
    const base36 = BigInt(toAddress(addHexPrefix(address))).toString(36);
    return Iban.fromBban(base36.toUpperCase().padStart(30, '0'));
  }

  /** An account number, with the country code and the check digits put in front. */
  static fromBban(bban: string): Iban {
    if (/[^\da-z]/i.test(checkText(bban))) throw unexpected('letters and digits only', bban);
    const check = 98 - remainderOf(`XE00${bban}`);
    return new Iban(`XE${String(check).padStart(2, '0')}${bban}`);
  }

  /** The indirect IBAN of an institution's client. */
  static createIndirect(options: { institution: string; identifier: string }): Iban {
    const { institution, identifier } = optionsOf(options, 'institution', 'identifier');
    return Iban.fromBban(`ETH${checkText(institution)}${checkText(identifier)}`);
  }

  /** Whether text is a direct or an indirect IBAN with the right check digits. */
  static isValid(iban: string): boolean {
    return new Iban(iban).isValid();
  }

  /** Whether this is a direct or an indirect IBAN with the right check digits. */
  isValid(): boolean {
    const iban = this._iban;
    const form = /^XE\d\d(?:ETH[\dA-Z]{13}|[\dA-Z]{30,31})$/;
    return typeof iban === 'string' && form.test(iban) && remainderOf(iban) === 1;
  }

  /** Whether this is as long as an IBAN that holds an address. */
  isDirect(): boolean {
    return [34, 35].includes(checkText(this._iban).length);
  }

  /** Whether this is as long as an IBAN that names an institution and a client. */
  isIndirect(): boolean {
    return checkText(this._iban).length === 20;
  }

  /** The two check digits. */
  checksum(): string {
    return checkText(this._iban).slice(2, 4);
  }

  /** The institution of an indirect IBAN, or else an empty string. */
  institution(): string {
    return this.isIndirect() ? this._iban.slice(7, 11) : '';
  }

  /** The client of an indirect IBAN, or else an empty string. */
  client(): string {
    return this.isIndirect() ? this._iban.slice(11) : '';
  }

  /** The address in a direct IBAN, or else an empty string. Wrong check digits are refused. */
  toAddress(): string {
    if (!this.isDirect()) return '';
    if (!this.isValid()) throw unexpected('a valid IBAN', this._iban, 'BAD_CHECKSUM');
    const digits = Array.from(this._iban.slice(4), (digit) => BigInt(Number.parseInt(digit, 36)));
    const address = digits.reduce((sum, digit) => 36n * sum + digit);
    return checksumAddress(integerToHex(address, { size: 20 }));
  }

  toString(): string {
    return this._iban;
  }
}

/** ISO 13616: the first four characters go last, letters count from 10, and the modulus is 97. */
function remainderOf(iban: string): number {
  let remainder = 0;
  for (const character of iban.slice(4) + iban.slice(0, 4)) {
    const value = Number.parseInt(character, 36);
    remainder = (remainder * (value < 10 ? 10 : 100) + value) % 97;
  }
  return remainder;
}
