import { EventEmitter as EventEmitter3 } from 'eventemitter3';

/** An event emitter for browsers too. As in web3, it keeps a listener limit but never applies it. */
export class EventEmitter extends EventEmitter3 {
  private maxListeners = Number.MAX_SAFE_INTEGER;

  setMaxListeners(maxListeners: number): this {
    this.maxListeners = maxListeners;
    return this;
  }

  getMaxListeners(): number {
    return this.maxListeners;
  }
}
