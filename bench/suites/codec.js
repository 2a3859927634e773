import { decodeParameters, encodeParameters } from 'web3-eth-abi';
import { codecRows, hashRows } from '../codec-rows.js';
import { hasCorpus } from '../corpus.js';
import { printMean, printResults, race } from '../harness.js';
import { mainnetRows } from '../mainnet-rows.js';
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
  const results = race([
    ...codecRows(nodeRivals),
    ...(hasCorpus() ? mainnetRows() : []),
    ...(await hashRows()),
  ]);
  printResults(results);
  printMean(
    'decoding',
    results.filter(({ name }) => /^Decode(?!.*checksummed)/.test(name)),
    4,
  );
  printMean(
    'encoding',
    results.filter(({ name }) => name.startsWith('Encode')),
    1.5,
  );
}
