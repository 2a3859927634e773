/** Runs one task at a time in the background, such as a write while the next bytes are made. */
export class Behind {
  private task: Promise<unknown> | undefined;

  /** Waits for the task before, and throws its failure. The new one is only started. */
  async start(task: () => Promise<unknown>): Promise<void> {
    await this.task;
    this.task = task();
    // Its failure is thrown where it is awaited.
    this.task.catch(() => {});
  }

  /** Does work that starts tasks. However that ends, no task is left running. */
  async during(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      await this.task?.catch(() => {});
      throw error;
    }
    await this.task;
  }
}
