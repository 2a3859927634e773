// `path=value`, as people type it on the command line.
import { valueFromText } from '../../codec/from-text.js';
import type { Settings } from '../../codec/options.js';
import { atPath, unexpected } from '../../errors.js';
import { checkDepth } from '../../schema/limits.js';
import type { AbiType } from '../../schema/model.js';
import { rawBytes, SLOT, type StoredType } from '../layout/model.js';
import type { Assignment } from './encode.js';
import type { Target } from './locate.js';
import { checkListable, listedMembers } from './walk.js';

/** Up to the first `=` that is not inside a quoted key. */
const PATH = /^(?:[^="']|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')+(?==)/s;

export function assignmentFromText(
  text: string,
  follow: (path: string) => Target,
  settings: Settings,
): Assignment {
  const path = PATH.exec(text)?.[0];
  if (!path?.trim()) throw unexpected('PATH=VALUE', text, 'INVALID_OPTION');
  const target = follow(path);
  checkListable(target, settings);
  const syntax = syntaxOf(target.type, settings, 0);
  return {
    target,
    value: atPath(target.path, () => valueFromText(syntax, text.slice(path.length + 1))),
  };
}

/**
 * As much of an ABI type as reading text needs. Its parts are made when they are asked for, since a
 * struct may hold itself.
 */
function syntaxOf(type: StoredType, settings: Settings, depth: number): AbiType {
  checkDepth(depth, settings.depthLimit);
  const inner = (part: StoredType): AbiType => syntaxOf(part, settings, depth + 1);
  if (type.kind === 'array') {
    return {
      kind: 'array',
      get element() {
        return inner(type.element);
      },
    } as AbiType;
  }
  if (type.kind === 'struct') {
    const members = listedMembers(type, settings);
    const fields = members.map((member) => ({
      name: member.name,
      get type() {
        return inner(member.type);
      },
    }));
    return { kind: 'tuple', fields, keys: members.map(({ name }) => name) } as unknown as AbiType;
  }
  // The text of an enum's member, or of a value of unknown type, is passed on as it is.
  const isText = type.kind === 'mapping' || (type.kind === 'value' && type.origin === 'enum');
  return (!isText && type.codec) || rawBytes(SLOT);
}
