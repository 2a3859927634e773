// A manifest leaves what a mapping or an array holds to the ID of its type. Early ones, and those
// of compilers that were not asked for a layout, also lack sizes and slots, which solc's rules give.
import { unexpected } from '../../errors.js';
import { isRecord } from '../../is-record.js';
import { checkDepth, depthLimit } from '../../schema/limits.js';
import { show } from '../../text.js';
import { dig, type Json, records, textAt } from './json.js';
import { arraySize, invalidLayout, SLOT, slotsFor, startAfter, typeOfLabel } from './model.js';

/** A recorded layout in solc's form. Its `namespaces` has the ID of a struct for each location. */
export function completeLayout(layout: unknown): Json {
  if (!isRecord(layout)) throw unexpected('a recorded layout', layout, 'INVALID_LAYOUT');
  const recorded = new Map(Object.entries(isRecord(layout.types) ? layout.types : {}));
  const types = new Map<string, Json>();
  /** A set's iterator also visits what is added on the way, so a struct may hold itself. */
  const needed = new Set<string>();

  function sizeOf(id: string, depth: number): bigint {
    checkDepth(depth, depthLimit(undefined));
    if (!types.has(id)) types.set(id, complete(id, depth));
    return BigInt(textAt(types.get(id), 'numberOfBytes'));
  }

  function complete(id: string, depth: number): Json {
    const entry = recorded.get(id);
    const label = textAt(entry, 'label') || elementaryLabel(id);
    const sized = (size: bigint, rest?: Json): Json => ({
      label,
      numberOfBytes: String(numberIn(dig(entry, 'numberOfBytes')) ?? size),
      ...rest,
    });
    const [, key, value] = /^t_mapping\(([^,]+),(.+)\)$/.exec(id) ?? [];
    if (key && value) {
      needed.add(key).add(value);
      return sized(SLOT, { encoding: 'mapping', key, value });
    }
    const [, base, length = ''] = /^t_array\((.+)\)(dyn|\d{1,78})_storage$/.exec(id) ?? [];
    if (base) {
      needed.add(base);
      if (length === 'dyn') return sized(SLOT, { encoding: 'dynamic_array', base });
      return sized(arraySize(sizeOf(base, depth + 1), BigInt(length)), { base });
    }
    const listed = dig(entry, 'members');
    if (label.startsWith('struct ')) {
      const [members, end] = place(listed, 0n, depth + 1);
      return sized(slotsFor(end || 1n) * SLOT, { members });
    }
    if (label.startsWith('enum ')) {
      return sized(Array.isArray(listed) && listed.length > 256 ? 2n : 1n, { members: listed });
    }
    const underlying = elementaryLabel(textAt(entry, 'underlying')) || undefined;
    const size =
      typeOfLabel(underlying ?? label, id.startsWith('t_function_external'))?.size ??
      numberIn(dig(entry, 'numberOfBytes'));
    if (size) return sized(size, { underlying });
    throw invalidLayout(`the manifest has no size for ${show(label || id)}; give the source`);
  }

  /** Variables with their positions, and the byte after the last. */
  function place(list: unknown, first: bigint, depth: number): [Json[], bigint] {
    if (!Array.isArray(list) || !list.every(isRecord)) {
      throw unexpected('an array of variables', list, 'INVALID_LAYOUT');
    }
    let end = first;
    const placed = list.map((variable) => {
      const size = sizeOf(textAt(variable, 'type'), depth);
      const start = startAfter(end, size);
      end = start + size;
      return { slot: String(start / SLOT), offset: Number(start % SLOT), ...variable };
    });
    return [placed, end];
  }

  const [storage] = place(layout.storage, (numberIn(layout.baseSlot) ?? 0n) * SLOT, 0);
  const locations = Object.entries(isRecord(layout.namespaces) ? layout.namespaces : {});
  const namespaces = locations.map(([location, members]) => {
    const id = `namespace ${location}`;
    recorded.set(id, { label: structLabel(records(members), recorded), members });
    needed.add(id);
    return [location, id];
  });
  for (const id of needed) sizeOf(id, 0);
  return { storage, types: Object.fromEntries(types), namespaces: Object.fromEntries(namespaces) };
}

/** A namespace is recorded without its name, which the types have if its members are placed. */
function structLabel(members: readonly Json[], types: ReadonlyMap<string, unknown>): string {
  const namesOf = (list: unknown): string =>
    records(list)
      .map((member) => textAt(member, 'label'))
      .join();
  const [owner, names] = [textAt(members[0], 'contract'), namesOf(members)];
  const struct = [...types.values()].find(
    (type) =>
      textAt(type, 'label').startsWith(`struct ${owner}.`) &&
      namesOf(dig(type, 'members')) === names,
  );
  return textAt(struct, 'label') || `struct ${owner}.${owner}Storage`;
}

/** `string` for `t_string_memory_ptr`, which may be the key of a mapping and yet not be listed. */
function elementaryLabel(id: string): string {
  return /^t_([a-z]+\d*(?:x\d+)?)(?:_\w+)?$/.exec(id)?.[1] ?? '';
}

function numberIn(text: unknown): bigint | undefined {
  const isNumeral =
    typeof text === 'string' && /^(?:[1-9]\d{0,79}|0x0*[1-9a-f][\da-f]{0,65})$/i.test(text);
  return isNumeral ? BigInt(text) : undefined;
}
