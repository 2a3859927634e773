import { decodeParameters, encodeParameters } from 'web3-eth-abi';
import { codecRows, hashRows } from '../codec-rows.js';
import { hasCorpus } from '../corpus.js';
import { printMean, printResults, race } from '../harness.js';
import { mainnetRows } from '../mainnet-rows.js';
import { printNativeReference } from '../rivals/alloy.js';
import { subsquidCodec } from '../rivals/subsquid.js';

function nodeRivals({ name, parameters }) {
  const subsquid = subsquidCodec(parameters);
  // subsquid writes wrong offsets after an array of static structs, so it sits that row out.
  const encodesRight = !name.startsWith('order');
  return {
    decode: { subsquid: subsquid.decode, web3: (data) => decodeParameters(parameters, data) },
    encode: {
      ...(encodesRight && { subsquid: subsquid.encode }),
      web3: (values) => encodeParameters(parameters, values),
    },
  };
}

export default async function () {
  const mainnet = hasCorpus() ? mainnetRows() : undefined;
  const rows = [...codecRows(nodeRivals), ...(mainnet?.rows ?? []), ...(await hashRows())];
  const results = race(rows);
  // Each of these runs alone, since other rows' addresses would push theirs out of the caches.
  if (mainnet) results.push(...race([mainnet.warm]), ...race([mainnet.cold]));
  const named = (pattern) => results.filter(({ name }) => pattern.test(name));
  printResults(results);
  printMean('decoding', named(/^Decode(?!.*checksummed)/));
  printMean('encoding', named(/^Encode/));
  printNativeReference(rows, results);
}
