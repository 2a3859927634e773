// web3.js 1.10.4 itself. caver is a fork of it, and the tests of that drop-in list and check every
// correction that the two share. So here a result may differ only where it is the caver drop-in's
// and the two originals agree, or in a way that the test names.
import { createRequire } from 'node:module';
import { isDeepStrictEqual } from 'node:util';
import * as caver from '../../../src/compat/caver/index.js';
import * as abi from '../../../src/compat/web3-eth-abi-1/index.js';
import * as utils from '../../../src/compat/web3-utils-1/index.js';
import { Caver, compare, view } from '../caver/original.js';
import { outcome } from '../differential.js';

const require = createRequire(import.meta.url);
export const old = { utils: require('web3-utils-1'), abi: require('web3-eth-abi-1') };
export const ours = { utils, abi };

/** Whether two calls both throw, or give equal values. */
export function actAlike(one, other) {
  const [a, b] = [one, other].map((action) => outcome(() => view(action())));
  return 'error' in a ? 'error' in b : isDeepStrictEqual(a, b);
}

/** Compares the members of `utils` or `abi` that have these names. */
export function compareMembers(names, argumentLists, differences = {}) {
  for (const name of names.split(' ')) {
    const part = name in utils ? 'utils' : 'abi';
    // The original rewrites the arrays of a tuple in place.
    const call = (library, args) => () => library[part][name](...args.map(copyOf));
    const isInherited = (args) =>
      name in caver[part] &&
      actAlike(call(old, args), call(Caver, args)) &&
      actAlike(call(ours, args), call(caver, args));
    const own = argumentLists.filter(
      (args) => actAlike(call(ours, args), call(old, args)) || !isInherited(args),
    );
    // The original puts off some errors until the damaged member is read.
    const readInFull = (...args) => {
      const result = call(old, args)();
      view(result);
      return result;
    };
    compare(ours[part][name], readInFull, own, differences);
  }
}

function copyOf(value) {
  return Array.isArray(value) ? value.map(copyOf) : value;
}
