import { fastest, owt, peakMemory, put, row } from "../measure.ts";

/** A synthetic record: two heights and a direction. */
export function windCsv(rows: number, stepMinutes: number): string {
  const lines = ["time,wind speed 80 m (m/s),wind speed 40 m (m/s),direction (deg)"];
  for (let i = 0; i < rows; i++) {
    const speed = 9 * Math.sqrt(-Math.log(((i * 0.618_033_988_75) % 1) * 0.9999 + 0.0001));
    lines.push(
      `${new Date(Date.UTC(2000, 0) + i * stepMinutes * 60_000).toISOString().slice(0, 16)},${speed.toFixed(2)},${(speed * 0.92).toFixed(2)},${i % 360}`,
    );
  }
  return lines.join("\n");
}

/** The same as a German logger would write it. */
const asGerman = (csv: string) =>
  csv
    .replaceAll(",", ";")
    .replaceAll(".", ",")
    .replace(/^(\d+)-(\d+)-(\d+)T([\d:]+)/gm, '"$3.$2.$1 $4"')
    .replaceAll("\n", "\r\n");

export default function reading(): void {
  const scenario = (file: string, variants: number) =>
    `use "owt:turbines/nrel-5mw"\nsite { wind { file = "${file}" } }\n` +
    Array.from({ length: variants }, (_, i) => `variant "${i}" { turbine.hub_height = ${100 + i} m }\n`).join("");
  for (const [rows, variants] of [
    [250_000, 0],
    [500_000, 0],
    [1_000_000, 0],
    [1_000_000, 20],
  ] as const) {
    put("wind.csv", windCsv(rows, 10));
    const file = put("wind.owt", scenario("wind.csv", variants));
    const remark = `${peakMemory("run", file).toFixed(0)} MB${rows === 1e6 && variants === 0 ? " (target 3 s and 400 MB)" : ""}`;
    row(
      `owt run, ${rows.toLocaleString("en")} rows of wind${variants ? `, ${variants} variants` : ""}`,
      `${fastest(() => owt("run", file), 3).toFixed(2)} s`,
      remark,
    );
  }
  put("wind.csv", asGerman(windCsv(1_000_000, 10)));
  const file = put("wind.owt", scenario("wind.csv", 0));
  row(
    "owt run, 1,000,000 rows, quotes and decimal commas",
    `${fastest(() => owt("run", file), 3).toFixed(2)} s`,
    `${peakMemory("run", file).toFixed(0)} MB`,
  );
}
