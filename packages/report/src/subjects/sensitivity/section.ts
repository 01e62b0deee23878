import { plural } from "@owt/core";
import type { Findings, Swing } from "@owt/fleet";
import { rankedBars, tornado } from "../../charts/bars.ts";
import { percent } from "../../document/scale.ts";
import { present, type Section } from "../../document/section.ts";
import {
  endlessNote,
  hasEffect,
  isNoise,
  sensitivityLabel,
  sensitivityScale,
  tornadoTable,
  varianceTable,
  whyNoFigure,
} from "./tables.ts";

const MOST_BARS = 15;
const MOST_SOURCES = 10;

export function sensitivitySection(findings: Findings): Section | undefined {
  const { sensitivity } = findings;
  if (!sensitivity) return undefined;
  const { base, shares } = sensitivity;
  const effective = sensitivity.swings.filter((swing) => hasEffect(swing, base));
  if (effective.length + shares.length === 0) return undefined;
  const [label, scale] = [sensitivityLabel(sensitivity), sensitivityScale(findings)];
  const [swings, sources] = [effective.slice(0, MOST_BARS), shares.slice(0, MOST_SOURCES)];
  const [table, variance] = [tornadoTable(findings)!, varianceTable(findings)];
  const sideText = (side: Swing["low"]) => (side.impossible ? whyNoFigure(side) : scale.show(side.value));

  const unseen = (count: number, noun: string) => count > 0 && `${plural(count, `smaller ${noun}`)} not drawn.`;
  const charts = () =>
    present(
      swings.length > 0 &&
        tornado({
          title: table.title,
          note: present(
            "One input is moved at a time.",
            ...endlessNote(swings),
            swings.some(isNoise) && "~ The effect is within the sampling error.",
            unseen(effective.length - swings.length, "effect"),
          ).join(" "),
          measure: { label, unit: scale.unit },
          base: base * scale.factor,
          bars: swings.map((swing) => ({
            name: swing.input + (isNoise(swing) ? " ~" : ""),
            low: swing.low.value * scale.factor,
            high: swing.high.value * scale.factor,
          })),
          columns: [
            {
              title: "Input",
              cells: swings.map(({ low, high }) =>
                low.setting === high.setting.replace("+", "-")
                  ? high.setting.replace("+", "±")
                  : `${low.setting} to ${high.setting}`,
              ),
            },
            { title: "Lowered", cells: swings.map(({ low }) => sideText(low)) },
            { title: "Raised", cells: swings.map(({ high }) => sideText(high)) },
          ],
        }),
      variance &&
        shares.length > 1 &&
        rankedBars({
          title: variance.title,
          note: present(
            ...(variance.notes ?? []).filter((note) => typeof note === "string"),
            unseen(shares.length - sources.length, "source"),
          ).join(" "),
          measure: { label: "Share of the variance between trials", unit: "%" },
          bars: sources.map(({ source, share }) => ({ name: source, values: [share * 100] })),
          columns: [{ title: "Share", cells: sources.map(({ share }) => percent(share)) }],
        }),
    );
  return {
    id: "sensitivity",
    title: "Sensitivity",
    notes: shares.length === 1 ? [`The spread between trials has one source: ${shares[0]!.source}.`] : [],
    charts,
    tables: [],
    folded: present(table, variance),
  };
}
