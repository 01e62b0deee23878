// Above the file: the few results that decide.
import { RESULTS } from "@owt/core";
import type { DisplayUnits, Outcome } from "@owt/fleet";
import { headlinesOf } from "@owt/report";
import { joined, meanOf, type Annotator } from "./annotation.ts";

const phrases = (outcome: Outcome, units: DisplayUnits): string[] =>
  headlinesOf([outcome]).map((name) => `${RESULTS[name].label} ${meanOf(outcome, name, units)}`);

export const headlineOf = (outcome: Outcome, units: DisplayUnits): string | undefined => phrases(outcome, units)[0];

export const summary: Annotator = ({ document, base, units }) =>
  document.statements.length === 0
    ? []
    : [
        {
          at: 0,
          lens: true,
          text:
            joined(...phrases(base, units).slice(0, 3)) || "No results yet: add components, or a site and a turbine",
        },
      ];
