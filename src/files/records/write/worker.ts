// The entry point of a worker thread. It answers each batch with its output, in order.
import { parentPort, workerData } from 'node:worker_threads';
import { loadRenderer } from './load-renderer.js';
import type { Job } from './renderer.js';

loadRenderer(workerData.plan, workerData.format).then((render) =>
  parentPort?.on('message', (job: Job) => {
    const rendered = render(job);
    parentPort?.postMessage(rendered, [rendered.memory]);
  }),
);
