// The background thread's entry.
import { parentPort } from "node:worker_threads";
import { Files } from "../files/files.ts";
import type { Order, Reply } from "./messages.ts";
import { queriesOver } from "./queries.ts";
import { Run, type Memory } from "./run.ts";

const files = new Files();
const memories = new Map<string, Memory>();
const queries = queriesOver(files, memories);
const reply = (message: Reply) => parentPort!.postMessage(message);
let current: Run | undefined;

parentPort!.on("message", async (order: Order) => {
  switch (order.kind) {
    case "roots":
      files.roots = order.roots;
      break;
    case "buffer":
      files.setBuffer(order.path, order.text);
      if (order.text === undefined) memories.delete(order.path);
      break;
    case "cancel":
      current?.cancel();
      break;
    case "run": {
      const { task } = order;
      if (!memories.has(task.path)) memories.set(task.path, {});
      current = new Run(task, files, memories.get(task.path)!, reply);
      await current.perform();
      current = undefined;
      reply({ kind: "done" });
      break;
    }
    case "query":
      // What is asked of a faulty file has no answer, and its diagnostics say why.
      reply({
        kind: "answer",
        id: order.id,
        answer: await queries[order.name](order.question as never).catch(() => undefined),
      });
  }
});
