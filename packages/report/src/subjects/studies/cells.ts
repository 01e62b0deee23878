// What the tables of all the methods share.
import { average, plural } from "@owt/core";
import type { FittedStudy, StudyMethod } from "@owt/fleet";
import { columnScale, grouped, type Scale } from "../../document/scale.ts";
import { figure, text, type Cell } from "../../document/table.ts";

export const METHOD_NAMES: Record<StudyMethod, string> = {
  kaplan_meier: "Kaplan-Meier",
  cox: "Cox regression",
  weibull: "Weibull fit",
  logistic: "logistic regression",
  neural_network: "neural network",
  knn: "nearest neighbours",
  svm: "support vectors",
  two_step: "two-step clusters",
  bayes: "Bayesian updating",
  cost_forecast: "cost forecast",
};

export const REPAIR_LABELS = ["Up to 8 h", "8 to 16 h", "16 to 24 h", "Longer"];

export const SHARE: Scale = columnScale("%", [0.5], { units: {} }, 3);

export const share = (value: number | undefined): Cell => figure(value, SHARE);

export const count = (value: number): Cell => ({ text: grouped(value), value, decimals: 0 });

/** Figures in one column can differ by powers of ten, so each gets its own digits. */
export function digits(value: number | undefined, significant = 3): Cell {
  if (value === undefined) return text("-", "dim");
  const power = value === 0 ? 0 : Math.floor(Math.log10(Math.abs(value)));
  const decimals = Math.max(0, significant - 1 - power);
  return {
    text: power < -5 || power > 8 ? value.toExponential(significant - 1) : grouped(value, decimals),
    value,
    decimals: Math.min(decimals, 15),
  };
}

export const pValue = (p: number): Cell => ({
  text: p < 0.001 ? "< 0.001" : p.toFixed(3),
  value: p,
  decimals: 3,
  tone: p < 0.05 ? "strong" : undefined,
});

export const pText = (p: number): string => (p < 0.001 ? "p < 0.001" : `p = ${p.toFixed(3)}`);

export const testText = ({ chiSquare, df, p }: { chiSquare: number; df: number; p: number }): string =>
  `χ² = ${grouped(chiSquare, 2)} on ${df} df, ${pText(p)}`;

/** A group's or a turbine's name, spaced so that it can wrap. */
export const spaced = (name: string): string => name.replaceAll(",", ", ") || "All";

export const costScale = ({ costUnit, forecast }: FittedStudy, currency?: string): Scale =>
  columnScale(costUnit!, [Math.min(average(forecast!.costs), 1e5)], { units: {}, currency });

/** Where the rows came from, and which were left out. */
export function account({ source, rows, failures, dropped }: FittedStudy): string[] {
  if (rows === 0) return [];
  const left = Object.entries(dropped).map(([reason, number]) => `${grouped(number)} ${reason}`);
  const used =
    source === "history" ? `${plural(rows, "interval")} of the history` : `${plural(rows, "row")} of "${source}"`;
  return [
    `From ${used}${failures === undefined ? "" : `, with ${plural(failures, "failure")}`}.${left.length > 0 ? ` Left out: ${left.join("; ")}.` : ""}`,
  ];
}
