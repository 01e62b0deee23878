// Chooses the unit and the digits in which people see a figure.
import { MONTHS, ROUNDING, withCommas } from "@owt/core";
import type { DisplayUnits, Outcome } from "@owt/fleet";

export interface Scale {
  unit: string;
  /** From the unit that results are held in. */
  factor: number;
  decimals: number;
  /** The number alone. */
  show(value: number): string;
  /** With its unit. */
  amount(value: number): string;
  /** A difference, with its sign. */
  signed(value: number): string;
}

export interface Style {
  units: DisplayUnits;
  currency?: string;
}

export function grouped(value: number, decimals = 0): string {
  if (Math.abs(value) === Infinity) return value > 0 ? "∞" : "-∞";
  if (Number.isNaN(value)) return "-";
  const [whole = "", fraction] = Math.abs(value).toFixed(decimals).split(".");
  const sign = value < 0 && /[1-9]/.test(whole + fraction) ? "-" : "";
  return sign + withCommas(whole) + (fraction ? `.${fraction}` : "");
}

export const percent = (share: number, decimals = 1): string => `${grouped(share * 100, decimals)} %`;

/** A chance that is neither nil nor certain must not be rounded to look so. */
export function chance(share: number): string {
  const fromEnd = Math.min(share, 1 - share);
  if (fromEnd > 0 && fromEnd < 0.001) return share > 0.5 ? "over 99.9 %" : "under 0.1 %";
  return percent(share, fromEnd > 0 && (share < 0.01 || share > 0.99) ? 1 : 0);
}

export const capitalised = (words: string): string => words.charAt(0).toUpperCase() + words.slice(1);

export const monthName = (month: number): string => capitalised(MONTHS[month]!.slice(0, 3));

export const variantName = ({ variant }: { variant?: string }): string => variant ?? "base";

export const styleOf = ({ scenario }: Outcome, units: DisplayUnits): Style => ({ units, currency: scenario.currency });

/** One scale for all of `values`. The first sets the digits, so that a wild worst case cannot blur the mean. */
export function scaleFor(held: string, values: readonly number[], { units, currency = "" }: Style, digits = 4): Scale {
  const sizes = values.filter((value) => Number.isFinite(value) && value !== 0).map(Math.abs);
  const size = sizes[0] ?? 0;
  let { label, factor } = units[held] ?? { label: held, factor: held === "%" ? 100 : 1 };
  if (!units[held] && size >= 1e6 && /^¤(\/yr)?$/.test(held)) [label, factor] = [`M${held}`, 1 / 1e6];
  if (!units[held] && size >= 1e5 && held === "MWh/yr") [label, factor] = ["GWh/yr", 1 / 1000];
  const decimals =
    size === 0 ? 0 : Math.min(8, Math.max(0, digits - 1 - Math.floor(Math.log10(size * factor * (1 - ROUNDING)))));
  return withDecimals({ unit: label.replace("¤", currency), factor }, decimals);
}

export function withDecimals({ unit, factor }: Pick<Scale, "unit" | "factor">, decimals: number): Scale {
  const show = (value: number) => grouped(value * factor, decimals);
  return {
    unit,
    factor,
    decimals,
    show,
    amount: (value) => `${show(value)} ${unit}`.trim(),
    signed: (value) => (value > 0 && /[1-9]/.test(show(value)) ? "+" : "") + show(value),
  };
}

/** For a column of unlike values, where the largest sets the digits. */
export const columnScale = (held: string, values: readonly number[], style: Style, digits?: number): Scale =>
  scaleFor(
    held,
    [values.reduce((most, value) => (Number.isFinite(value) ? Math.max(most, Math.abs(value)) : most), 0)],
    style,
    digits,
  );
