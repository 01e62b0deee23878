import { fastest, owt, peakMemory, put, row } from "../measure.ts";

const CATEGORIES = ["Forced outage", "Scheduled Maintenance", "Full Performance", "Requested Shutdown"];
const stamp = (time: number) => new Date(time).toISOString().slice(0, 19).replace("T", " ");

/** A synthetic log of 500 turbines over ten years. One row in `every` is a fault alarm. */
function logCsv(rows: number, every: number): string {
  const lines = ["Turbine,Start,End,Status,Category,Code,Message,Cost (EUR)"];
  for (let i = 0; i < rows; i++) {
    const share = (i * 0.618_033_988_75) % 1;
    const start = Date.UTC(2014, 0) + ((i + share) / rows) * 3652 * 86_400_000;
    const [code, fault] = [100 + ((i * 7919) % 797), i % every === 0];
    const end = start + 60_000 - Math.log(1 - share) * 4 * 3_600_000;
    lines.push(
      [
        `T${(i * 31 + Math.floor(i / 500)) % 500}`,
        stamp(start),
        stamp(end),
        "Stop",
        CATEGORIES[fault ? 0 : 1 + (i % 3)],
        code,
        `Alarm ${code}`,
        fault ? Math.round(share * 9000) : "",
      ].join(),
    );
  }
  return lines.join("\n");
}

export default function history(): void {
  const mapping = [1, 2, 3, 4, 5, 6, 7, 8].map((i) => `part${i} { codes = ["${i}00-${i}99"] }`).join(", ");
  put(
    "turbines.csv",
    ["Turbine,Design", ...Array.from({ length: 500 }, (_, i) => `T${i},${i % 2 ? "direct" : "geared"}`)].join("\n"),
  );
  const file = put(
    "history.owt",
    `history { file = "log.csv", turbines = "turbines.csv", from = "2014-01-01", to = "2023-12-31", components { ${mapping} } }`,
  );
  for (const [every, what] of [
    [10, "a tenth of them"],
    [1, "all of them"],
  ] as const) {
    put("log.csv", logCsv(1_000_000, every));
    row(
      `owt run, 1,000,000 log rows, ${what} faults`,
      `${fastest(() => owt("run", file), 2).toFixed(2)} s`,
      `${peakMemory("run", file).toFixed(0)} MB (target 10 s)`,
    );
  }
}
