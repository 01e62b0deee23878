import { HOURS_PER_YEAR, isFixed, windHistogram } from "@owt/core";
import type { Findings } from "@owt/fleet";
import { xAxis, yAxis } from "../../charts/axes.ts";
import { PLOT_HEIGHT, type Chart, type Key, type Layer } from "../../charts/chart.ts";
import { COLOUR, seriesColour } from "../../charts/theme.ts";
import { scaleFor, styleOf } from "../../document/scale.ts";
import { present, type Detail, type Section } from "../../document/section.ts";
import { figure, numbers } from "../../document/table.ts";

export function windSection({ outcomes, units }: Findings, detail: Detail): Section | undefined {
  const base = outcomes[0]!;
  const found = detail === "full" && windHistogram(base.scenario);
  if (!found) return undefined;
  const { bins, curve } = found;
  const style = styleOf(base, units);
  const [speed, share, hours, power] = [
    scaleFor("m/s", [10], style, 3),
    scaleFor("%", [0.1], style),
    scaleFor("h/yr", [1000], { units: {} }),
    scaleFor("kW", curve?.powersKw.toSorted((a, b) => b - a) ?? [], style),
  ];

  const frame = { title: curve ? "Wind at hub height, and the power curve" : "Wind at hub height" };
  const x = xAxis("speed", { label: "Wind speed at hub height", unit: speed.unit }, frame, {
    domain: [0, bins.length * speed.factor],
  });
  const bars: Layer = {
    data: {
      values: bins.map((bin, i) => ({ speed: i * speed.factor, to: (i + 1) * speed.factor, share: bin.share * 100 })),
    },
    mark: { type: "rect", color: COLOUR.accent, opacity: 0.75, stroke: COLOUR.background },
    encoding: {
      x: { ...x, axis: { ...x.axis, grid: false } },
      x2: { field: "to" },
      y: yAxis("share", { label: "Share of time", unit: "%" }, { zero: true }),
      y2: { datum: 0 },
    },
  };
  const right = yAxis("power", { label: "Power", unit: "kW" }, { zero: true });
  // The curve is zero outside its points.
  const points = curve && [
    [curve.speedsMs[0]!, 0],
    ...curve.speedsMs.map((at, i) => [at, curve.powersKw[i]!]),
    [curve.speedsMs.at(-1)!, 0],
  ];
  const line: Layer | undefined = points && {
    data: {
      values: points
        .map(([at = 0, kw = 0], order) => ({ speed: at * speed.factor, power: Math.max(0, kw), order }))
        .filter((point) => point.speed <= bins.length * speed.factor),
    },
    mark: { type: "line", color: seriesColour(1), strokeWidth: 2.5 },
    encoding: {
      x: { field: "speed", type: "quantitative" },
      y: { ...right, axis: { ...right.axis, orient: "right", grid: false } },
      order: { field: "order", type: "quantitative" },
    },
  };
  const { mean_wind_speed: mean } = base.results;
  const chart: Chart = {
    ...frame,
    note: present(
      mean && `The mean is ${scaleFor("m/s", [mean.mean], style).amount(mean.mean)}.`,
      mean?.trials && "The bars are the long-term wind, with uncertain inputs at their means.",
      curve &&
        base.scenario.site.airDensity !== undefined &&
        (base.scenario.site.airDensity === "measured"
          ? "The curve is drawn at its own air density; the energy follows the measured one."
          : `The curve is corrected to the site's ${isFixed(base.scenario.site.airDensity) ? "" : "mean "}air density.`),
    ).join(" "),
    legend: present<Key>(
      { label: "Share of time (left)", colour: COLOUR.accent },
      curve && { label: "Power of one turbine (right)", colour: seriesColour(1), dash: [] },
    ),
    spec: { height: PLOT_HEIGHT, layer: present(bars, line), resolve: { scale: { y: "independent" } } },
  };
  const table = {
    title: "The wind, bin by bin",
    columns: present(
      numbers("From", speed),
      numbers("To", speed),
      numbers("Share of time", share),
      numbers("Time", hours),
      curve && numbers("Power at mid-bin", power),
    ),
    rows: bins.map((bin, i) =>
      present(
        figure(i, speed),
        figure(i + 1, speed),
        figure(bin.share, share),
        figure(bin.share * HOURS_PER_YEAR, hours),
        curve && figure(bin.powerKw, power),
      ),
    ),
  };
  return { id: "wind", title: "Wind and power", charts: () => [chart], tables: [], folded: [table] };
}
