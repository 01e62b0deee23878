import { distance } from "fastest-levenshtein";
import type { Span } from "../source/source.ts";
import { replaceWith, type Extra } from "./reporter.ts";

/** Other people's words for ours. `mu`, `sigma` and `mtbf` are left out: the number would have to change too. */
const SYNONYMS = new Map(
  Object.entries({
    true: "yes on",
    false: "no off",
    mean: "average avg",
    sd: "stdev stddev std_dev standard_deviation",
    cov: "cv",
    low: "min minimum lower",
    high: "max maximum upper",
    mode: "likely most_likely peak",
    repair_time: "mttr",
    rate: "lambda frequency",
    technicians: "crew techs",
    every: "interval period",
    trials: "iterations runs samples",
    fixed_charge_rate: "fcr",
    discount_rate: "wacc",
    price: "tariff",
    normal: "gaussian gauss",
  }).flatMap(([ours, theirs]) => theirs.split(" ").map((word) => [word, ours] as const)),
);

/** How far a candidate is, counted in edits, where it is near in some other way than its spelling. */
const DISTANCE = { synonym: 0.5, swappedLetters: 1, wordOfIt: 1.5 };
const LETTERS_PER_EDIT = 3;
const LONGEST_WORD = 80;

/** The candidate that was most likely meant, if any is near enough. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.toLowerCase().slice(0, LONGEST_WORD);
  const sorted = (text: string) => [...text].sort().join("");
  let best: string | undefined;
  let least = Math.max(1, Math.floor(typed.length / LETTERS_PER_EDIT)) + 1;
  for (const candidate of candidates) {
    const other = candidate.toLowerCase();
    const edits = distance(typed, other);

    const partOf = typed.split("_").includes(other) || other.split("_").includes(typed);
    const score = Math.min(
      edits === 2 && sorted(typed) === sorted(other) ? DISTANCE.swappedLetters : edits,
      partOf ? DISTANCE.wordOfIt : Infinity,
      SYNONYMS.get(typed) === other ? DISTANCE.synonym : Infinity,
    );
    if (score < least && (typed.length > 1 || score === 0)) [best, least] = [candidate, score];
  }
  return best;
}

export function listed(names: readonly string[], last = "and", most = 30): string {
  const shown = names.slice(0, most).map((name) => `\`${name}\``);
  if (names.length > most) return `${shown.join(", ")} and ${names.length - most} more`;
  return shown.length < 2 ? (shown[0] ?? "none") : `${shown.slice(0, -1).join(", ")} ${last} ${shown.at(-1)}`;
}

/** The remedy and the fix for an unknown name: the near one if there is one, or else the list. */
export function didYouMean(
  name: { text: string; span: Span },
  candidates: readonly string[],
  otherwise?: string,
): [remedy: string, extra: Extra] {
  const near = nearest(name.text, candidates);
  if (near === undefined)
    return [otherwise ?? (candidates.length > 0 ? `Choose from ${listed(candidates, "or")}.` : "Remove it."), {}];
  const quoted = name.span.source.text[name.span.start] === '"';
  return [`Did you mean \`${near}\`?`, replaceWith(name.span, quoted ? `"${near}"` : near)];
}
