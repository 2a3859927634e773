// The entry point of a thread that decodes whole files.
import { parentPort, workerData } from 'node:worker_threads';
import { SolwireError } from '../../../errors.js';
import { type Answer, decodeFile, type Order } from './file-decoder.js';

parentPort?.on('message', async (order: Order) => {
  const answer: Answer = await decodeFile(workerData, order).then(
    (summary) => ({ summary }),
    (error) => {
      if (error instanceof SolwireError) return { code: error.code, message: error.message };
      throw error;
    },
  );
  parentPort?.postMessage(answer);
});
