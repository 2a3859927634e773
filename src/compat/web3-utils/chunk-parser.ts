import type { EventEmitter } from 'eventemitter3';
import { Web3Error } from './errors.js';
import type { Response } from './json-rpc-types.js';
import type { Timeout } from './promises.js';

/** How long the rest of a message may take to arrive, in milliseconds. */
const PATIENCE = 15_000;

/** Gathers JSON messages from a stream that may cut or join them anywhere. */
export class ChunkResponseParser {
  private readonly eventEmitter: EventEmitter;
  private readonly autoReconnect: boolean;
  private clearQueues: (() => void) | undefined;
  private timer: Timeout | undefined;
  /** The start of a message, and where the scan of it stands. */
  private pending = '';
  private depth = 0;
  private inString = false;
  private escaped = false;

  constructor(eventEmitter: EventEmitter, autoReconnect: boolean) {
    this.eventEmitter = eventEmitter;
    this.autoReconnect = autoReconnect;
  }

  /** Sets what runs when a message stays incomplete, before `error` is emitted. */
  onError(clearQueues?: () => void): void {
    this.clearQueues = clearQueues;
  }

  /** Takes the next chunk, and gives the messages that it completes. */
  parseResponse(data: string): Response[] {
    const messages: Response[] = [];
    let from = 0;
    for (let end = 1; end <= data.length; end++) {
      const closes = this.scan(data.charAt(end - 1));
      if (!closes && end < data.length) continue;
      this.pending += data.slice(from, end);
      from = end;
      if (this.depth === 0 && !this.inString) this.takePending(messages);
    }
    clearTimeout(this.timer);
    if (this.pending !== '') this.timer = setTimeout(() => this.giveUp(), PATIENCE);
    return messages;
  }

  /** Moves past a character, and says whether it ends an outermost object or array. */
  private scan(character: string): boolean {
    if (this.escaped) this.escaped = false;
    else if (character === '"') this.inString = !this.inString;
    else if (this.inString) this.escaped = character === '\\';
    else if (character === '{' || character === '[') this.depth++;
    else if (character === '}' || character === ']') return --this.depth === 0;
    return false;
  }

  private takePending(messages: Response[]): void {
    try {
      const message = this.pending.trim() && JSON.parse(this.pending);
      if (message) messages.push(message);
      this.pending = '';
    } catch {
      // What is not JSON stays pending, so that the timer reports it.
    }
  }

  private giveUp(): void {
    if (this.autoReconnect) return;
    this.clearQueues?.();
    const error = new Web3Error('InvalidResponseError', 'Returned error: Chunk timeout');
    this.eventEmitter.emit('error', error);
  }
}
