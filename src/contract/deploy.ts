import { bytesOf } from '../bytes/convert.js';
import type { Binary, Hex } from '../bytes/hex.js';
import { lastingInput } from '../codec/input.js';
import { atPath, SolwireError } from '../errors.js';
import { createItem } from '../schema/item.js';
import type { Catalog } from './catalog.js';
import { CompiledItem, type Decoded } from './compiled-item.js';
import { decodeOverload, encodeOverload } from './overloads.js';

/** The data of a deployment: creation code, and then the constructor's arguments. */
export function encodeDeploy(catalog: Catalog, bytecode: Binary, args: unknown): Hex {
  const code = readBytecode(bytecode);
  return encodeOverload(constructors(catalog), args, (found) => found.encodeInputs(code, args));
}

/** The constructor's arguments in the data of a deployment. */
export function decodeDeploy(catalog: Catalog, data: Binary, bytecode: Binary): Decoded {
  const code = readBytecode(bytecode);
  const bytes = bytesOf(data);
  const offset = code.findIndex((byte, i) => byte !== bytes[i]);
  if (offset >= 0) {
    const problem = `the data departs from the bytecode at byte ${offset}; pass the creation code of the same build`;
    throw new SolwireError(offset < bytes.length ? 'INVALID_VALUE' : 'DATA_TOO_SHORT', problem, {
      offset,
    });
  }
  return decodeOverload(constructors(catalog), (found) =>
    found.decoded(found.readInputs(lastingInput(bytes, found.settings), code.length)),
  );
}

/** A contract that declares no constructor has one without parameters. */
function constructors({ all, settings }: Catalog): readonly CompiledItem[] {
  if (all.length > 0) return all;
  const implicit = createItem({ kind: 'constructor', name: 'constructor', inputs: [] });
  return [new CompiledItem(implicit, settings)];
}

function readBytecode(bytecode: Binary): Uint8Array {
  if (typeof bytecode === 'string' && bytecode.includes('__')) {
    const problem = 'it has placeholders for libraries; link them first';
    throw new SolwireError('INVALID_HEX', problem, { path: 'bytecode' });
  }
  return atPath('bytecode', () => bytesOf(bytecode));
}
