// The only file that runs Vega.
import * as vega from "vega";
import { compile } from "vega-lite";
import { widthOfChart, type Chart, type LayerSpec } from "./chart.ts";
import { textWidth } from "./labels.ts";
import { THEME } from "./theme.ts";
import { LruCache } from "@owt/core";

// Vega's own estimate gives every letter one width, which clips Chinese and Japanese. Its types leave this hook out.
const { textMetrics } = vega as unknown as {
  textMetrics: { width(item: { fontSize?: number }, text: unknown): number };
};
textMetrics.width = (item, text) => textWidth(String(text ?? ""), item.fontSize);

/** An editor draws the report after each edit, and most charts come out as they were. */
const drawn = new LruCache<Promise<string>>(100);

/** As static SVG. */
export function renderChart(chart: Chart): Promise<string> {
  const spec = { ...chart.spec, width: widthOfChart(chart) };
  // As JSON, an infinite value becomes null, which Vega leaves out.
  return drawn.get([spec], () => draw(JSON.parse(JSON.stringify(spec)) as LayerSpec));
}

async function draw(spec: LayerSpec): Promise<string> {
  const whole: LayerSpec = {
    ...spec,
    background: "transparent",
    padding: 4,
    autosize: { type: "fit-x", contains: "padding" },
  };
  const compiled = compile(whole, { config: THEME, logger: vega.logger(vega.Error) }).spec;
  // Vega logs a fault and carries on, which would leave a chart with parts missing.
  const faults: unknown[] = [];
  const logger = vega.logger(vega.Error, undefined, (_method, _level, [fault]) => void faults.push(fault));
  const view = new vega.View(vega.parse(compiled), { renderer: "none", logger });
  try {
    const svg = await view.toSVG();
    if (faults.length > 0) throw faults[0];
    return svg;
  } finally {
    view.finalize();
  }
}
