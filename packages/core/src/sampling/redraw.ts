// Renames the random streams of a job, whatever engine it is for: a job is plain data.
import type { Job } from "./job.ts";

/**
 * The job with fresh random numbers for the streams chosen, and the same ones for the rest. A stream is an input's
 * draw, or else the engine's own luck: when failures come, and what weather they meet.
 */
export function redrawn(job: Job, chosen: (stream: string, isInput: boolean) => boolean): Job {
  const copies = new Map<object, unknown>();
  const copy = (value: unknown): unknown => {
    if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
    if (!copies.has(value))
      copies.set(value, Array.isArray(value) ? value.map(copy) : copyRecord(value as Record<string, unknown>));
    return copies.get(value);
  };
  const copyRecord = (record: Record<string, unknown>) => {
    const { stream, kind } = record;
    const renamed = typeof stream === "string" && chosen(stream, kind === "draw") ? { stream: `${stream} again` } : {};
    return { ...Object.fromEntries(Object.entries(record).map(([key, part]) => [key, copy(part)])), ...renamed };
  };
  return copy(job) as Job;
}
