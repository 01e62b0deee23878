// Shares tasks between this thread and others. The others start only once the work ahead would repay their start.
import { setImmediate } from "node:timers/promises";
import type { Worker } from "node:worker_threads";
import { workerLimits } from "@owt/lsp/address-space";
import { perform, type Task } from "./tasks.ts";

interface Entry {
  task: Task;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

interface Helper {
  worker: Worker;
  ready: boolean;
  given: Entry[];
}

/** In ms. A thread takes about 50 to start, and passing it a task takes up to 1. */
const WORK_AHEAD = 300;
const WORK_BEHIND = 500;
const SMALLEST_TASK = 2;

const TASKS_IN_HAND = 3;

export class Pool {
  private readonly queue: Entry[] = [];
  private readonly helpers: Helper[] = [];
  private working = false;
  private done = 0;
  private spent = 0;

  /** `threads` counts this one. */
  constructor(readonly threads: number) {}

  run<Result>(task: Task): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.queue.push({ task, resolve: resolve as Entry["resolve"], reject });
      if (!this.working) void this.work();
    });
  }

  private async work(): Promise<void> {
    this.working = true;
    // Yielding to the event loop lets more tasks be queued, and other threads' answers be heard.
    for (await setImmediate(); this.queue.length > 0; await setImmediate()) {
      const entry = this.queue.shift()!;
      this.feed();
      const start = performance.now();
      await perform(entry.task).then(entry.resolve, entry.reject);
      this.spent += performance.now() - start;
      const each = this.spent / ++this.done;
      if (each > SMALLEST_TASK && (each * this.queue.length > WORK_AHEAD || this.spent > WORK_BEHIND))
        await this.grow();
    }
    this.working = false;
  }

  private async grow(): Promise<void> {
    if (this.helpers.length >= this.threads - 1) return;
    const { Worker } = await import("node:worker_threads");
    while (this.helpers.length < Math.min(this.threads - 1, this.queue.length)) {
      // build.js puts the worker beside every chunk of the bundle.
      const worker = new Worker(new URL("./worker.js", import.meta.url), { resourceLimits: workerLimits() });
      const helper: Helper = { worker, ready: false, given: [] };
      this.helpers.push(helper);
      helper.worker.on("message", (message: "ready" | { result: unknown }) => {
        if (message === "ready") helper.ready = true;
        else helper.given.shift()!.resolve(message.result);
        this.feed();
      });
      // What a thread could not do is done here, where a fault shows as it would with no threads.
      helper.worker.on("error", () => {
        helper.ready = false;
        this.queue.unshift(...helper.given.splice(0));
        if (!this.working) void this.work();
      });
      helper.worker.unref();
    }
  }

  /** Each has a task in reserve while there are plenty, since this thread cannot hand one over in the middle of its own. */
  private feed(): void {
    for (const { worker, ready, given } of this.helpers) {
      while (ready && this.queue.length > 0 && given.length < (this.queue.length > this.threads ? TASKS_IN_HAND : 1)) {
        given.push(this.queue.shift()!);
        worker.postMessage(given.at(-1)!.task);
      }
      if (given.length > 0) worker.ref();
      else worker.unref();
    }
  }
}
