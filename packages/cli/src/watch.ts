// Runs a command again whenever a file that it read changes.
import { stat } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { UsageError } from "./exit.ts";
import { pathsRead } from "./open.ts";

const POLL_MS = 150;
const CLOCK_STEP_MS = 20;

/** Polling sees what notifications miss: a save by renaming, a file not there yet, a network drive. */
async function stampOf(path: string): Promise<{ stamp: string; changedAt: number }> {
  const stats = await stat(path).catch(() => undefined);
  return {
    stamp: stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "",
    changedAt: stats?.ctimeMs ?? 0,
  };
}

export async function watch(once: () => Promise<number>): Promise<never> {
  for (;;) {
    const started = Date.now();
    pathsRead.clear();
    if (process.stdout.isTTY) console.clear();
    await once().catch((error: unknown) => {
      if (!(error instanceof UsageError) || pathsRead.size === 0) throw error;
      console.error(`error: ${error.message}`);
    });
    const stamps = () => Promise.all([...pathsRead].map(stampOf));
    const before = await stamps();
    console.error("\nWatching for changes. Ctrl-C stops.");
    // A save during the run counts too. File times come from a coarser clock than ours.
    let changed = before.some(({ changedAt }) => changedAt > started - CLOCK_STEP_MS && changedAt <= Date.now());
    do {
      await sleep(POLL_MS);
      changed ||= (await stamps()).some(({ stamp }, i) => stamp !== before[i]!.stamp);
    } while (!changed);
  }
}
