// Beside `wind`: the mean speed and the energy. Where the wind is given elsewhere, beside `site`.
import { blocksAt, joined, meanOf, type Annotator } from "./annotation.ts";

export const wind: Annotator = (sheet) => {
  const [speed, gross, net] = (["mean_wind_speed", "gross_aep", "aep"] as const).map((name) =>
    meanOf(sheet.base, name, sheet.units),
  );
  const text = joined(speed && `${speed} at hub`, net && `${net} net`);
  const note = gross && `The farm's mean energy is ${gross} before losses and stops, and ${net} after them.`;
  const blocks = blocksAt(sheet, "site.wind");
  return (blocks.length > 0 ? blocks : blocksAt(sheet, "site")).map(({ at }) => ({ at, text, note }));
};
