import { join } from "node:path";
import { DataFile } from "../../packages/formats/src/index.ts";
import { fitStudy, readStudyTable, type Study } from "../../packages/fleet/src/index.ts";
import { generatorFor } from "../../packages/core/src/uncertainty/streams.ts";
import { execute, put, ROOT, row, times } from "../measure.ts";

const ROWS = 100_000;

/** Synthetic intervals of 2,000 turbines, with tied times, censoring and late entry. */
function intervalsCsv(): string {
  const random = generatorFor("cox", "bench");
  const lines = ["turbine,design,geography,age,wind,entry,days,failed"];
  for (let i = 0; i < ROWS; i++) {
    const turbine = i % 2000;
    const [geared, place, age, wind] = [turbine % 2, turbine % 3, 20 * random(), 5 + 4 * random()];
    const life = (-60 * Math.log(1 - random())) / Math.exp(-0.5 * geared + 0.3 * place + 0.02 * age + 0.2 * (wind - 7));
    const end = 300 * random();
    const days = Math.ceil(10 * Math.min(life, end)) / 10;
    const entry = random() < 0.2 ? Math.floor(days * random()) : 0;
    lines.push(
      [
        `t${turbine}`,
        geared ? "geared" : "direct",
        ["coastal", "high", "low"][place],
        age.toFixed(2),
        wind.toFixed(2),
        entry,
        days,
        Number(life < end),
      ].join(),
    );
  }
  return lines.join("\n");
}

export default async function cox(): Promise<void> {
  const text = intervalsCsv();
  const [path, file] = [put("intervals.csv", text), new DataFile("intervals.csv", Buffer.from(text))];
  const plain: Study = {
    name: "s",
    method: "cox",
    seed: "1",
    time: "days",
    event: "failed",
    factors: ["design", "geography", "age", "wind"],
  };
  for (const [kind, label, study] of [
    ["plain", "", plain],
    ["late", ", late entry, clustered", { ...plain, entry: "entry", cluster: "turbine" }],
  ] as const) {
    // Both sides start from a table in memory.
    const { table } = await readStudyTable(file, study);
    let [ours, term] = [Infinity, { b: NaN, se: NaN }];
    for (let run = 0; run < 3; run++) {
      const start = performance.now();
      term = (await fitStudy(study, table)).regression!.terms.at(-1)!;
      ours = Math.min(ours, (performance.now() - start) / 1000);
    }
    const [theirs, b, se] = execute("Rscript", join(ROOT, "bench/cox.R"), path, kind).stdout.split(" ").map(Number) as [
      number,
      number,
      number,
    ];
    if (!(Math.abs(term.b / b - 1) < 1e-6 && Math.abs(term.se / se - 1) < 1e-6))
      throw new Error(`R found ${b} (${se}), and owt ${term.b} (${term.se}).`);
    row(`Cox, ${ROWS.toLocaleString("en")} rows${label}`, `${ours.toFixed(2)} s`);
    row("  R's coxph, with the same result", `${theirs.toFixed(2)} s`, times(theirs / ours, "1"));
  }
}
