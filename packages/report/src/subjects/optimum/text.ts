// The answer of a search, in words.
import { inWords, keysOf, plural, RESULT_NAMES, SLACK, withCommas } from "@owt/core";
import type { Candidate, DisplayUnits, Optimum } from "@owt/fleet";
import { capitalised, percent, scaleFor, type Scale } from "../../document/scale.ts";
import { present } from "../../document/section.ts";
import { figure, numbers, text, type Table } from "../../document/table.ts";
import { changeScale, nounOf } from "../../document/verdict.ts";
import { paint, paragraph, renderTable, type Terminal } from "../../render/terminal/table.ts";
import { printable } from "../../text/printable.ts";

const MOST_TIES = 10;

const scaleOf = ({ unit, currency, best }: Optimum, units: DisplayUnits): Scale =>
  scaleFor(unit, [best?.value ?? 0], { units, currency });

function nameOf({ objective }: Optimum): string {
  const result = RESULT_NAMES.find((name) => name === objective);
  return result ? nounOf(result) : objective;
}

/** Lines that can be pasted at the end of the file. */
export const changesOf = ({ best }: Optimum): string[] => best?.inputs.map((input) => input.join(" = ")) ?? [];

/** With as many digits as its noise has. */
function withNoise(usual: Scale, value: number, noise: number, unit = usual.unit): string {
  const scale = changeScale(usual, { change: 0, noise });
  const amount = `${scale.show(value)} ${unit}`.trim();
  if (noise === 0) return amount;
  return `${amount} (${Number.isFinite(noise) ? `± ${scale.show(noise)}` : "error unknown"})`;
}

export function optimumHeadline(optimum: Optimum, units: DisplayUnits): string {
  const { best, direction, conditions, tried, points, skipped } = optimum;
  const conditional = inWords(conditions);
  if (!best) {
    const which = tried < points ? "No point that was tried" : "No point";
    if (skipped.unmet === 0) return `${which} can be chosen.`;
    return `${which}${skipped.behind > 0 ? " that keeps up with its work" : ""} meets ${conditional}.`;
  }
  const scale = scaleOf(optimum, units);
  const end = direction === "minimise" ? "lowest" : "highest";
  const value = withNoise(scale, best.value, best.noise);
  return `The ${end} ${nameOf(optimum)}${conditional && ` with ${conditional}`} is ${value}.`;
}

const improves = (change: number, direction: Optimum["direction"]): boolean =>
  direction === "minimise" ? change < 0 : change >= 0;

export function againstWritten(optimum: Optimum, units: DisplayUnits): string | undefined {
  const { written, direction } = optimum;
  if (!written) return undefined;
  const scale = scaleOf(optimum, units);
  const { value, change, noise, fallsBehind, meetsConditions } = written;
  if (fallsBehind) return "The file as written leaves work undone or miscounts a task, so the two are not compared.";
  const own = `the file as written, which gives ${scale.amount(value)}${meetsConditions ? "" : " and fails a condition"}`;
  if (change === 0) return `That is the same as ${own}.`;
  if (Math.abs(change) <= noise) return `The sampling error cannot tell that from ${own}.`;
  const amount = withNoise(changeScale(scale, written), Math.abs(change), noise, scale.unit.replace(/^%$/, "points"));
  const advice = improves(change, direction) || !meetsConditions ? "" : " Keep the file as it is, or widen the sweeps.";
  return `That is ${amount} ${change < 0 ? "lower" : "higher"} than ${own}.${advice}`;
}

/** Every warning, with that of a search that did not try the whole grid. */
export function optimumWarnings({ warnings, tried, points }: Optimum): string[] {
  const partial = `The grid is too large to race, so it was searched by neighbours from several starts. Such a search can miss a better point elsewhere.`;
  return tried < points ? [...warnings, partial] : warnings;
}

function tiesTable(optimum: Optimum, units: DisplayUnits): Table | undefined {
  const { best, tied } = optimum;
  if (!best || tied.length === 0) return undefined;
  const shown = tied.slice(0, MOST_TIES);
  const usual = scaleOf(optimum, units);
  const furthest = shown.at(-1)!;
  const scale =
    Math.abs(furthest.change) + furthest.noise <= SLACK * Math.abs(best.value) ? usual : changeScale(usual, furthest);
  const differing = (inputs: Candidate["inputs"]) =>
    inputs.flatMap(([path, value], axis) => (value === best.inputs[axis]![1] ? [] : `${path} = ${value}`)).join(", ");
  return {
    title: `${capitalised(plural(tied.length, "point"))} cannot be told from it`,
    columns: [{ label: "Where it differs" }, numbers("Change", scale), numbers("±", scale)],
    rows: shown.map(({ inputs, change, noise }) => [
      text(differing(inputs)),
      text(scale.signed(change)),
      figure(noise, scale),
    ]),
    notes: present(tied.length > MOST_TIES && `These are the nearest ${MOST_TIES}. \`--json\` lists them all.`),
  };
}

const SKIPPED = {
  error: "had an error in their inputs",
  behind: "left work undone or miscounted a task",
  endless: "gave no finite value",
  unmet: "did not meet a condition",
};

function effort({ best, points, tried, trials, fullTrials, skipped }: Optimum): string {
  const which = tried < points ? `${withCommas(String(tried))} of ${plural(points, "point")}` : plural(points, "point");
  const share = trials / (points * fullTrials);
  const saving = share < 1 ? `, or ${percent(share, share < 0.1 ? 1 : 0)} of a full sweep's` : "";
  const reasons = keysOf(SKIPPED).flatMap((why) => (skipped[why] > 0 ? `${skipped[why]} ${SKIPPED[why]}` : []));
  return present(
    `The search tried ${which} in ${plural(trials, "trial")}${saving}.`,
    reasons.length > 0 && `Of those points, ${inWords(reasons)}.`,
    best &&
      best.noise > 0 &&
      `The figures are of ${plural(fullTrials, "fresh trial")}, so a run of the file will differ a little.`,
  ).join(" ");
}

/** False where the file as written is sound, and surely better than the best point. */
function isGain({ written, direction }: Optimum): boolean {
  if (!written || written.fallsBehind || !written.meetsConditions) return true;
  return Math.abs(written.change) <= written.noise || improves(written.change, direction);
}

export function optimumText(optimum: Optimum, units: DisplayUnits, terminal: Terminal): string {
  const prose = (words: string, tone?: "strong" | "dim" | "bad") => paragraph(terminal, words, tone, "").join("\n");
  const [written, ties] = [againstWritten(optimum, units), tiesTable(optimum, units)];
  const changes = changesOf(optimum).map((line) => `  ${paint(terminal, "accent", printable(line))}`);
  return present(
    present(prose(optimumHeadline(optimum, units), "strong"), written && prose(written)).join("\n"),
    changes.length > 0 &&
      `${isGain(optimum) ? "To take it, paste this at the end of the file" : "That point is"}:\n\n${changes.join("\n")}`,
    ties && renderTable(ties, terminal),
    ...optimumWarnings(optimum).map((warning) => prose(`Warning: ${warning}`, "bad")),
    prose(effort(optimum), "dim"),
  ).join("\n\n");
}
