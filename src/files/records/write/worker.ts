// The entry point of a worker thread. It answers each batch with its output, in order.
import { parentPort, workerData } from 'node:worker_threads';
import { batchRenderer, type Job } from './renderer.js';

const render = batchRenderer(workerData.plan, workerData.format);

parentPort?.on('message', (job: Job) => {
  const rendered = render(job);
  parentPort?.postMessage(rendered, [rendered.memory]);
});
