// Real studies as whole processes on one thread: uncertain rates, and a farm's whole life.
import { readFileSync } from "node:fs";
import { startEditor } from "../../test/editor/client.ts";
import { execute, fastest, inTurn, owt, put, python, ROOT, row, times } from "../measure.ts";

const PAPUA = readFileSync(`${ROOT}/examples/papua.owt`, "utf8")
  .replace(/^variant[^]*/m, "")
  .replace("bernoulli", "poisson");
const WHOLE_LIFE = readFileSync(`${ROOT}/bench/whole-life.owt`, "utf8");
const EDITS = { warmUp: 5, timed: 40 };
const seconds = (time: number) => `${time.toFixed(2)} s`;

export default async function study(): Promise<void> {
  const tenMillion = (file: string) => ["run", file, "--trials", "10000000", "--threads", "1"];
  const [fixed, uncertain] = [
    put("fixed.owt", PAPUA),
    put("gamma.owt", `${PAPUA}\ncomponents[*].rate = old * gamma(mean = 1, cov = 30 %)`),
  ];
  const [ours, numpy] = [
    fastest(() => owt(...tenMillion(uncertain)), 5),
    fastest(() => python("papua_gamma", "10000000"), 2),
  ];
  row("Ten million Papua trials with gamma rates", seconds(ours));
  row("  NumPy", seconds(numpy), times(numpy / ours, "4"));

  const earlier = process.env.OWT_BESIDE;
  const [now, before] = inTurn(
    25,
    () => owt(...tenMillion(fixed)),
    () => earlier && execute(process.execPath, earlier, ...tenMillion(fixed)),
  );
  row("With fixed rates", seconds(now!));
  if (earlier) row("  the release in OWT_BESIDE", seconds(before!), times(now! / before!, "1 at most"));

  const [small, large] = [
    put("80.owt", WHOLE_LIFE),
    put("800.owt", WHOLE_LIFE.replace("turbines = 80", "turbines = 800")),
  ];
  const [bare, of80, of800] = inTurn(
    9,
    () => execute(process.execPath, "-e", "0"),
    () => owt("run", small, "--threads", "1"),
    () => owt("run", large, "--threads", "1"),
  ) as [number, number, number];
  row("node -e 0", seconds(bare));
  row("  25 years of 80 turbines", seconds(of80), times(of80 / bare, "12 at most"));
  row("  of 800 turbines, against 80", seconds(of800), times(of800 / of80, "1.5 at most"));

  const waits = await firstEstimates();
  const at = (share: number) => `${waits[Math.ceil(share * waits.length) - 1]!.toFixed(0)} ms`;
  row(
    "In the editor, from an edit to its first figures",
    at(0.5),
    `the median; 95th percentile ${at(0.95)} (target 200 ms)`,
  );
}

/** In ms, ascending. Each edit comes once the last has settled, as when someone reads the answer before going on. */
async function firstEstimates(): Promise<number[]> {
  // Like VS Code, it can be told to ask again. A client that cannot is given only final figures.
  const client = await startEditor({
    capabilities: { textDocument: { inlayHint: {} }, workspace: { inlayHint: { refreshSupport: true } } },
  });
  const file = client.open(WHOLE_LIFE);
  const waits: number[] = [];
  for (let edit = -EDITS.warmUp; edit < EDITS.timed; edit++) {
    const start = performance.now();
    file.set(WHOLE_LIFE.replace("losses = 12 %", `losses = ${(12 + edit / 100).toFixed(2)} %`));
    await file.reaches("estimate", "ready");
    if (!(await file.hints()).some((hint: string) => hint.includes("P90")))
      throw new Error("The edit gave no figures.");
    if (edit >= 0) waits.push(performance.now() - start);
    await new Promise((resolve) => setTimeout(resolve, 700));
  }
  await client.stop();
  return waits.sort((a, b) => a - b);
}
