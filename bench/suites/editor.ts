// From sending an edit to having its diagnostics, and its inlay hints, over the real protocol.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { startEditor } from "../../test/editor/client.ts";
import { put, ROOT, row } from "../measure.ts";
import { windCsv } from "./reading.ts";

const [WARM_UP, MEMORY_EDITS] = [20, 1000];

const MODES = Array.from({ length: 50 }, (_, i) => {
  const modes = ["reset", "minor", "major", "replacement"].map(
    (mode, size) =>
      `    mode ${mode} { rate = ${(0.183 / 4 ** size).toFixed(4)} /yr, repair_time = ${(2 + (i % 5)) * 3 ** size} h, technicians = ${2 + size}, cost = ${(100 + i) * 8 ** size} EUR }\n`,
  );
  return `  part_${i} {\n${modes.join("")}  }\n`;
});

const LARGE = `use "owt:turbines/nrel-5mw"
site {
  turbines = 40
  wind { file = "wind.csv" }
}
components {
${MODES.join("")}}
costs { capex = 3_000 EUR/kW, fixed_charge_rate = 7 %, technician_rate = 70 EUR/h, price = 95 EUR/MWh }
expect availability.p90 > 90 %
`;

/** Once garbage is collected, each thread says how much it holds. */
const PROBE = `
const { BroadcastChannel, isMainThread } = require("node:worker_threads");
const channel = new BroadcastChannel("memory");
const held = () => (gc(), gc(), process.memoryUsage().heapUsed + process.memoryUsage().external);
channel.onmessage = ({ data }) =>
  isMainThread ? require("node:fs").writeFileSync(__filename + ".txt", data + held() + " " + process.memoryUsage.rss()) : channel.postMessage(held());
channel.unref();
if (isMainThread) process.on("SIGUSR2", () => channel.postMessage("ask"));
`;

async function memoryOf(pid: number, probe: string): Promise<string> {
  put("probe.cjs.txt", "");
  process.kill(pid, "SIGUSR2");
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, 50));
    const [held, resident] = readFileSync(`${probe}.txt`, "utf8")
      .split(" ")
      .map((bytes) => (Number(bytes) / 1e6).toFixed(0));
    if (resident) return `${held} (${resident})`;
  }
}

const p95 = (times: number[]) =>
  `${times.toSorted((a, b) => a - b)[Math.ceil(times.length * 0.95) - 1]!.toFixed(0)} ms`;

export default async function editor(): Promise<void> {
  const probe = put("probe.cjs", PROBE);
  for (const [name, text, edits] of [
    ["Papua", readFileSync(join(ROOT, "examples/papua.owt"), "utf8"), MEMORY_EDITS],
    ["200 modes, ten years of wind", LARGE, MEMORY_EDITS],
    ["The same, with annual variability", LARGE.replace('"wind.csv"', "$&, annual_variability = 5 %"), 60],
  ] as const) {
    const client = await startEditor({ nodeFlags: ["--expose-gc", "--require", probe] });
    client.write({ "wind.csv": windCsv(87_600, 60) });
    const file = client.open(text);
    const [diagnostics, figures, memory] = [[] as number[], [] as number[], [] as string[]];
    for (let edit = 1 - WARM_UP; edit <= edits; edit++) {
      client.heard.length = 0;
      const start = performance.now();
      file.set(text.replace(/rate = 0\.183\d*/, `rate = ${(0.2 + edit / 10_000).toFixed(4)}`));
      const hints = await file.hints();
      if (!hints.some((hint: string) => hint.includes("P90"))) throw new Error(`${name} gave no figures.`);
      if (edit > 0) {
        figures.push(performance.now() - start);
        diagnostics.push((await file.next("textDocument/publishDiagnostics")).at - start);
      }
      if (edit >= 0 && edit % (MEMORY_EDITS / 2) === 0) memory.push(await memoryOf(client.pid, probe));
    }
    await client.stop();
    row(
      `${name}: diagnostics`,
      p95(diagnostics),
      `95th percentile of ${edits.toLocaleString("en")} edits (target 50 ms)`,
    );
    row(`${name}: figures`, p95(figures), `95th percentile of ${edits.toLocaleString("en")} edits (target 200 ms)`);
    if (edits === MEMORY_EDITS)
      row(`${name}: memory`, "", `${memory.join(", ")} MB held (resident) after 0, 500 and 1,000 edits`);
  }
}
