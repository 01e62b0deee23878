// The work that any thread can do. A task and its result are plain data.
import type { Job } from "@owt/core";
import { runJob } from "@owt/core/jobs";
import type { FileTask } from "../check/check-file.ts";

export type Task = { job: Job } | { file: FileTask };

/** The language is loaded only by a thread that is given files. */
export async function perform(task: Task): Promise<unknown> {
  return "job" in task ? runJob(task.job) : (await import("../check/check-file.ts")).checkFile(task.file);
}
