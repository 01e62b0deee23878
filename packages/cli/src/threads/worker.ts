import { parentPort } from "node:worker_threads";
import { perform, type Task } from "./tasks.ts";

// One at a time, so that the answers leave in the order of the tasks. A rejection ends the thread, which the pool hears of.
let last: Promise<void> = Promise.resolve();
parentPort!.on("message", (task: Task) => {
  last = last.then(async () => parentPort!.postMessage({ result: await perform(task) }));
});
parentPort!.postMessage("ready");
