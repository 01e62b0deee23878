// The command as a whole process, start-up included.
import { mkdirSync, readFileSync } from "node:fs";
import { execute, fastest, owt, peakMemory, put, python, ROOT, row, scratch, times } from "../measure.ts";

const PAPUA = `${ROOT}/examples/papua.owt`;
const study = readFileSync(PAPUA, "utf8");
const alone = study.replace(/^variant[^]*/m, "");
const seconds = (time: number) => `${time.toFixed(2)} s`;

export default function command(): void {
  const [bare, usual] = [fastest(() => execute(process.execPath, "-e", "0"), 15), fastest(() => owt("run", PAPUA), 15)];
  row("node -e 0", `${(bare * 1000).toFixed(0)} ms`);
  row("  owt run examples/papua.owt", `${(usual * 1000).toFixed(0)} ms`, times(usual / bare, "5 at most"));

  const poisson = put("poisson.owt", alone.replace("bernoulli", "poisson"));
  const run = (trials: number, ...flags: string[]) => ["run", poisson, "--trials", String(trials), ...flags];
  const [ours, numpy] = [
    fastest(() => owt(...run(1e7, "--threads", "1")), 5),
    fastest(() => python("papua", "10000000"), 3),
  ];
  row("Ten million Papua trials, one thread", seconds(ours));
  row("  NumPy", seconds(numpy), times(numpy / ours, "5"));
  row(
    "A hundred million trials",
    seconds(fastest(() => owt(...run(1e8)), 1)),
    `${peakMemory(...run(1e8)).toFixed(0)} MB (target 300 MB)`,
  );

  const timeline = put(
    "timeline.owt",
    readFileSync(`${ROOT}/test/cases/timeline/reference-farm.owt`, "utf8").replace(/^variant[^]*/m, ""),
  );
  for (const [what, args] of [
    ["400 million Papua trials", run(4e8)],
    ["8,000 ten-year timeline trials", ["run", timeline, "--trials", "8000"]],
  ] as const) {
    const [one, two] = ["1", "2"].map((threads) => fastest(() => owt(...args, "--threads", threads), 2)) as [
      number,
      number,
    ];
    row(`${what}, one thread`, seconds(one));
    row("  two threads", seconds(two), times(one / two, "1.7"));
  }

  const rates = Array.from({ length: 100 }, (_, i) => `${(i + 1) / 200} /yr`);
  const sweep = put("sweep.owt", `${alone}\nsweep components.gearbox.rate = [${rates.join(", ")}]`);
  row("A sweep of 100 points of the Papua study", seconds(fastest(() => owt("run", sweep))), "(target 1 s)");

  mkdirSync(`${scratch}/folder`);
  for (let i = 0; i < 500; i++)
    put(`folder/${i}.owt`, study.replace("failures = bernoulli", `failures = bernoulli, seed = ${i}`));
  row(
    "owt check, 500 copies of it with their own seeds",
    seconds(fastest(() => owt("check", `${scratch}/folder`), 3)),
    "(target 5 s)",
  );
}
