import { readFileSync } from "node:fs";
import { runJob, simulate, type Job, type Scenario } from "@owt/core";
import { fastest, ROOT, row, scenarioOf } from "../measure.ts";

/** The reference farm with weather limits, its boats and crew grown with it. The weather is synthetic. */
function farm(scale: number): string {
  return `${readFileSync(`${ROOT}/test/cases/timeline/reference-farm.owt`, "utf8").replace(/^(variant|expect)[^]*/m, "")}
    site.turbines = old * ${scale}
    logistics.technicians = old * ${scale}
    ${["ctv", "fsv", "hlv"].map((name) => `logistics.${name}.count = old * ${scale}`).join("\n")}
    logistics.ctv.max_wave = 1.5 m, logistics.fsv.max_wave = 1.5 m, logistics.hlv.max_wave = 2 m, logistics.hlv.max_wind = 10 m/s
    simulation.trials = ${200 / scale}`;
}

/** Each of these takes every visit event by event. */
const OTHER_WAYS = {
  "with second jobs": "logistics.ctv.jobs_per_shift = 4",
  "from vessels that lie at the farm": "logistics.ctv.endurance = 2 wk",
  "with a part that has a life":
    "components.replacement.rate = none, components.replacement.life = weibull(shape = 2, scale = 12 yr)",
};

/** Of the jobs that a run makes, with their setting up. */
async function perTrial(scenario: Scenario): Promise<number> {
  const jobs: Job[] = [];
  await simulate(scenario, { runner: async (job) => (jobs.push(job), runJob(job)) });
  return fastest(() => jobs.forEach(runJob), 5) / scenario.simulation.trials;
}

export default async function timeline(): Promise<void> {
  let first = 0;
  for (const scale of [1, 2, 5, 10]) {
    const seconds = await perTrial(await scenarioOf(farm(scale)));
    first ||= seconds;
    row(
      `One ten-year trial, ${80 * scale} turbines`,
      `${(seconds * 1000).toFixed(2)} ms`,
      scale === 1 ? "(target 3 ms, aim 1 ms)" : `${(seconds / first).toFixed(1)} times that of 80`,
    );
  }
  for (const [name, change] of Object.entries(OTHER_WAYS)) {
    const seconds = await perTrial(await scenarioOf(`${farm(1)}\n${change}`));
    row(`The same 80, ${name}`, `${(seconds * 1000).toFixed(2)} ms`);
  }
}
