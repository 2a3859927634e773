// The rate of the Spark module on this machine's cores, from Parquet to Parquet.
import { mkdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { pythonWith } from '../../scripts/python-env.js';
import { corpusPath, hasCorpus } from '../corpus.js';
import { formatTime, printTable } from '../harness.js';
import { writeLogs } from '../parquet-inputs.js';
import { CLI, inTemporaryFolder, runProgram } from '../processes.js';

const LOGS_FOR_EACH_CORE = 1_000_000;
const JOB = fileURLToPath(new URL('../spark-job.py', import.meta.url));

export default async function spark() {
  if (!hasCorpus()) return;
  const python = pythonWith('spark', 'test/spark/requirements.txt');
  Object.assign(process.env, {
    PYSPARK_PYTHON: python,
    PYTHONPATH: fileURLToPath(new URL('../../spark', import.meta.url)),
    PYTHONDONTWRITEBYTECODE: '1',
    SPARK_LOCAL_IP: '127.0.0.1',
  });
  const cores = availableParallelism();
  await inTemporaryFolder(async (folder) => {
    const [input, out] = [join(folder, 'logs'), join(folder, 'out')];
    mkdirSync(input);
    for (let i = 0; i < cores; i++) {
      await writeLogs(join(input, `${i}.parquet`), LOGS_FOR_EACH_CORE, 'binary');
    }
    const args = [JOB, input, out, corpusPath('abis'), process.execPath, CLI];
    const { stdout } = await runProgram(python, args, text);
    const { seconds, rows } = JSON.parse(stdout.trim().split('\n').at(-1));
    if (rows !== cores * LOGS_FOR_EACH_CORE) throw new Error(`Spark wrote ${rows} rows`);
    const rate = Math.round(LOGS_FOR_EACH_CORE / seconds).toLocaleString('en');
    printTable(
      ['On Spark, without its start', 'Time', 'Logs a second, for each core'],
      [[`${rows.toLocaleString('en')} logs on ${cores} cores`, formatTime(1e9 * seconds), rate]],
    );
  });
}
