import { abisInCode, solidityPrograms } from './targets/abi-code.js';
import { jsonAbis, solidity } from './targets/abis.js';
import { commandLineIntegers, commandLineValues } from './targets/command-line.js';
import * as encodedData from './targets/encoded-data.js';
import * as files from './targets/files.js';
import * as layouts from './targets/layouts.js';
import { nestedCalls } from './targets/nested-calls.js';
import * as parquet from './targets/parquet.js';
import * as pasted from './targets/pasted.js';
import { requests } from './targets/requests.js';
import { storagePaths } from './targets/storage-paths.js';
import * as storageState from './targets/storage-state.js';
import { rawTransactions } from './targets/transactions.js';
import { transcodedFiles } from './targets/transcoder.js';
import { typeLists } from './targets/type-lists.js';
import { typedData } from './targets/typed-data.js';

export const TARGETS = {
  typeLists,
  solidity,
  jsonAbis,
  abisInCode,
  solidityPrograms,
  ...encodedData,
  nestedCalls,
  commandLineValues,
  commandLineIntegers,
  storagePaths,
  ...layouts,
  ...storageState,
  typedData,
  rawTransactions,
  ...pasted,
  requests,
  ...files,
  transcodedFiles,
  ...parquet,
};
