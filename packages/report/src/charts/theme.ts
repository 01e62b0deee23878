// Colours are the page's custom properties, so that one drawing serves a light theme and a dark one.
import type { Config } from "vega-lite";

export const COLOUR = {
  text: "var(--owt-text)",
  muted: "var(--owt-muted)",
  background: "var(--owt-background)",
  rule: "var(--owt-rule)",
  accent: "var(--owt-accent)",
  good: "var(--owt-good)",
  bad: "var(--owt-bad)",
  rest: "var(--owt-rest)",
};

/** Lines differ in dash too, so that they can be told apart in grey. */
const DASHES = [[], [7, 3], [2, 3], [9, 3, 2, 3], [13, 4], [4, 4]];

/** More than this many cannot be told apart. */
export const MOST_SERIES = DASHES.length;
export const seriesColour = (index: number): string => `var(--owt-series-${(index % MOST_SERIES) + 1})`;
export const seriesDash = (index: number): number[] => DASHES[index % MOST_SERIES]!;

/** From low to high. Text can be read on each. */
export const SHADES = [1, 2, 3, 4, 5].map((step) => `var(--owt-shade-${step})`);

/** These share their letter widths, which `textWidth` relies on. */
export const FONT = "Arial, Helvetica, Liberation Sans, sans-serif";
export const FONT_SIZE = 12;
export const LINE_HEIGHT = 15;

export const THEME: Config = {
  font: FONT,
  aria: false,
  view: { stroke: null },
  text: { fontSize: FONT_SIZE, color: COLOUR.text },
  axis: {
    labelFontSize: FONT_SIZE,
    labelColor: COLOUR.muted,
    labelLimit: 0,
    labelPadding: 4,
    labelSeparation: 8,
    labelLineHeight: LINE_HEIGHT,
    titleFontSize: FONT_SIZE,
    titleFontWeight: "normal",
    titleColor: COLOUR.text,
    titlePadding: 8,
    titleLineHeight: LINE_HEIGHT,
    domainColor: COLOUR.rest,
    tickColor: COLOUR.rest,
    gridColor: COLOUR.rule,
  },
};
