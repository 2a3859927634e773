import { SolwireError } from '../errors.js';

/** Loads an optional peer, or says how to install it. */
export async function loadPeer<Module>(name: string, load: () => Promise<Module>): Promise<Module> {
  try {
    return await load();
  } catch (cause) {
    if ((cause as { code?: string }).code !== 'ERR_MODULE_NOT_FOUND') throw cause;
    const problem = `${name} is not installed; run: npm install solc @ethereumjs/evm`;
    throw new SolwireError('MISSING_PEER', problem, { cause });
  }
}
