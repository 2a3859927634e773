import type { StructMember } from '../signature/struct-types.js';

/** The members of an EIP-712 struct, from the text that a contract has between its brackets. */
export function membersFrom(text: string): StructMember[] {
  return text.split(',').map((member) => {
    const [type = '', name = ''] = member.split(' ');
    return { name, type };
  });
}
