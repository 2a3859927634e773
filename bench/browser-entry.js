// What runs inside Chromium.
import { codecRows, hashRows } from './codec-rows.js';
import { race } from './harness.js';

globalThis.runBenchmark = async () => race([...codecRows(), ...(await hashRows())]);
