// Power curves in tables: speeds down a column, or across the header with a turbine on each row.
import { refuse, STANDARD_DENSITY, type Note, type Point } from "@owt/core";
import { askFor, quoteAll, warn, type DataFile } from "../data-file.ts";
import { bareWords, looksLikeValue, type Column } from "../table/header.ts";
import type { Row } from "../table/sheet.ts";
import { columnNames, isNamed, openTable, type Table } from "../table/table.ts";
import { findSpeedUnit } from "../units.ts";
import { curveFile, type CurveFile, type CurveOptions } from "./points.ts";

const SPEED = /speed|velocity|geschwindigkeit|^(ws|wspd|v|u|wind)( |$)/;
const POWER = /power|leistung|output|^(p|value|kw|mw|k w)( |$)/;
const NOT_POWER = /coef|\bc ?[pt]\b|thrust|sound|reactive|std|dev|uncert|density(?! \d)|rotor|rated|nominal/;
const MODEL = /^(turbine|model|type|name|wtg)( (type|name|model|id))?$/;
const KILOWATTS: Record<string, number> = { W: 0.001, kW: 1, MW: 1000 };
/** No turbine runs in faster wind, so larger figures are probably in another unit. */
const FASTEST_RUNNING_MS = 41;

const headerOf = ({ name, unit }: Column) => `${name} ${unit ?? ""}`;

/** The points as the file has them, and the headers that may give their units. */
interface RawCurve {
  points: Point[];
  speedHeader: string;
  powerHeader: string;
  column: string;
  /** Of the air that the column holds for. */
  density?: number;
}

/** An air density that is a column's whole name, or that comes with its unit. */
function densityIn(text: string): number | undefined {
  const [, alone, marked, called] =
    /^([01][.,]\d+)$|([01][.,]\d+)\W{0,2}kg|(?:density|rho|ρ)\D{0,12}3?\W{0,4}([01][.,]\d+)/i.exec(text) ?? [];
  const density = Number((alone ?? marked ?? called)?.replace(",", "."));
  return density >= 0.7 && density <= 1.6 ? density : undefined;
}

export async function readCurveTable(file: DataFile, options: CurveOptions): Promise<CurveFile> {
  const table = await openTable(file, (name) => [SPEED, POWER, MODEL].some((pattern) => pattern.test(bareWords(name))));
  const rows: Row[] = [];
  const isNote = (cells: string[]) =>
    !cells.some(looksLikeValue) || (cells.length === 1 && /\p{L}{3}/u.test(cells[0]!));
  table.forEach((cells, line) => isNote(cells) || rows.push({ cells, line }));
  const speeds = table.columns.filter(({ name }) => /^\d+([.,]\d+)?( ?m\/s)?$/.test(name));
  const wide = speeds.length >= 5 && Math.max(...speeds.map(({ name }) => parseFloat(name))) > 5;
  const { points, speedHeader, powerHeader, column, density } = wide
    ? readWide(table, rows, speeds, options)
    : readLong(table, rows, options);

  const notes: Note[] = [...table.notes];
  const speedUnit = findSpeedUnit(speedHeader);
  const stated = powerUnitIn(powerHeader);
  const unit = stated ?? unitByRating(points, options);
  const factor = KILOWATTS[unit] ?? shareOfRating(points, options);
  const converted = points.map((point) => ({
    ...point,
    speedMs: point.speedMs * (speedUnit?.factor ?? 1),
    powerKw: point.powerKw * factor,
  }));
  if (!speedUnit && converted.some(({ speedMs, powerKw }) => speedMs > FASTEST_RUNNING_MS && powerKw > 0)) {
    warn(notes, {
      code: "assumed-unit",
      message: `The curve's speeds have no unit and pass ${FASTEST_RUNNING_MS}, but m/s is assumed.`,
      remedy: 'Put the unit in the header, as in "Wind speed (km/h)".',
    });
  }
  const lost = points.find(({ speedMs, powerKw }) => Number.isNaN(speedMs) && powerKw > 0);
  if (lost)
    warn(notes, {
      code: "dropped-rows",
      message: "This power has no speed, and was left out.",
      remedy: "Fill it in.",
      line: lost.line,
    });
  const above = new Set(table.preamble.flatMap(({ cells }) => densityIn(`: ${cells.join(" ")}`) ?? []));
  const air = density ?? (above.size === 1 ? [...above][0] : undefined);
  const read = curveFile(converted, table.format, air);
  const remarks = [
    ...read.reading.remarks,
    ...(stated ? [] : [`no unit of power in the file: ${unit} fits rated_power`]),
    ...(air === undefined ? [] : [`the curve for ${air} kg/m³`]),
  ];
  // In a wide table an empty cell only means that the speed belongs to another turbine's curve.
  return { ...read, notes, reading: { ...read.reading, column, unit, remarks, ...(wide && { dropped: {} }) } };
}

function powerUnitIn(header: string): string | undefined {
  const [watts, prefix] = /(?:^|[^a-z])(k ?|m|kilo|mega)?w(?:atts?)?(?:$|[^a-z])/i.exec(header) ?? [];
  if (prefix) return /^k/i.test(prefix) ? "kW" : "MW";
  if (watts) return "W";
  return /%|\bp\.? ?u\b|normali[sz]ed/i.test(header) ? "shares of rated_power" : undefined;
}

const peakOf = (points: Point[]) => points.reduce((most, { powerKw }) => (powerKw > most ? powerKw : most), 0);

/** The kW in one unit of a curve that is given in percent, or as a fraction. */
function shareOfRating(points: Point[], { ratedPowerKw }: CurveOptions): number {
  if (ratedPowerKw === undefined)
    askFor(
      "turbine.rated_power",
      "The curve is in shares of the rated power.",
      "Give `rated_power`.",
      "missing-property",
    );
  return peakOf(points) > 10 ? ratedPowerKw / 100 : ratedPowerKw;
}

function unitByRating(points: Point[], { ratedPowerKw }: CurveOptions): string {
  const peak = peakOf(points);
  const fits = ([, factor]: [string, number]) =>
    Math.abs(Math.log((peak * factor) / (ratedPowerKw ?? NaN))) < Math.log(1.5);
  const remedy = `Put the unit in the header, as in "Power (kW)", or ${ratedPowerKw ? "check" : "give"} \`rated_power\`.`;
  const unit = peak === 0 ? "kW" : Object.entries(KILOWATTS).find(fits)?.[0];
  return unit ?? askFor("turbine.rated_power", `The file gives no unit of power, and its peak is ${peak}.`, remedy);
}

function chooseModel<T>(candidates: T[], label: (candidate: T) => string, { model }: CurveOptions): T[] {
  const names = [...new Set(candidates.map(label))];
  if (model === undefined && names.length < 2) return candidates;
  const alike = names.filter((name) => model !== undefined && isNamed(name, model));
  const matches = alike.some((name) => name === model) ? [model] : alike;
  if (matches.length === 1) return candidates.filter((candidate) => label(candidate) === matches[0]);
  const near = names.filter(
    (name) => model !== undefined && name.toLowerCase().startsWith(model.toLowerCase().slice(0, 3)),
  );
  const message =
    model === undefined ? `The file holds ${names.length} power curves.` : `The file has no curve called "${model}".`;
  return askFor("turbine.model", message, `Set \`model\` to one of ${quoteAll(near.length > 0 ? near : names, 80)}.`);
}

/** Makers give a column for each air density, and the one nearest the site's is the best start. */
function choosePower(powers: Column[], options: CurveOptions): Column {
  const densities = powers.map((column) => densityIn(column.name) ?? NaN);
  if (options.model === undefined && !densities.includes(NaN) && new Set(densities).size === powers.length) {
    const distances = densities.map((density) => Math.abs(density - (options.density ?? STANDARD_DENSITY)));
    return powers[distances.indexOf(Math.min(...distances))]!;
  }
  const [first, twin] = chooseModel(powers, ({ name }) => name, options);
  return twin
    ? refuse(`Several columns are called "${twin.name}".`, "Give each a name of its own.", undefined, "ambiguous-data")
    : first!;
}

/** Reads a table whose header holds the speeds. */
function readWide(table: Table, rows: Row[], speeds: Column[], options: CurveOptions): RawCurve {
  const label = table.columns.find(({ name }) => MODEL.test(bareWords(name))) ?? table.columns[0]!;
  // One turbine's curve laid on its side has rows for power, thrust and the like.
  const powers = rows.filter(
    ({ cells }) => POWER.test(bareWords(cells[label.index] ?? "")) && !NOT_POWER.test(bareWords(cells[label.index]!)),
  );
  const chosen =
    SPEED.test(bareWords(label.name)) && powers.length === 1 && options.model === undefined
      ? powers
      : chooseModel(rows, ({ cells }) => cells[label.index] ?? "", options);
  const points = chosen.flatMap(({ cells, line }) =>
    speeds.map(({ name, index }) => ({
      speedMs: parseFloat(name.replace(",", ".")),
      powerKw: table.numbers.read(cells[index] ?? "", line, name),
      line,
    })),
  );
  const column = chosen[0]?.cells[label.index] ?? "";
  const powerHeader = POWER.test(bareWords(column)) ? column : headerOf(label);
  return { points, speedHeader: label.name, powerHeader, column };
}

function readLong(table: Table, rows: Row[], options: CurveOptions): RawCurve {
  const { columns, numbers } = table;
  const bare = !table.named && columns.length === 2;
  const speed = bare
    ? columns[0]
    : columns.find(({ name }) => SPEED.test(bareWords(name)) && !/rotor|rated|cut|tip/.test(bareWords(name)));
  const label = columns.find(({ name }) => MODEL.test(bareWords(name)));
  const others = columns.filter(
    (column) => column !== speed && column !== label && column.name !== "" && !NOT_POWER.test(bareWords(column.name)),
  );
  const named = others.filter(
    (column) => POWER.test(bareWords(column.name)) || /([([]|\D )[kM]?W[)\]]? *$/.test(headerOf(column)),
  );
  const requested = others.filter(({ name }) => options.model !== undefined && isNamed(name, options.model));
  const powers = named.length > 0 && requested.length === 0 ? named : others;
  if (!speed || powers.length === 0) {
    refuse(
      `A power curve needs a column of wind speeds and one of powers. The columns are ${columnNames(table)}.`,
      'Call them "Wind speed (m/s)" and "Power (kW)".',
      table.endLine || undefined,
    );
  }
  const power = powers.length === 1 ? powers[0] : choosePower(powers, options);
  const chosen = label ? chooseModel(rows, ({ cells }) => cells[label.index] ?? "", options) : rows;
  const points = chosen.map(({ cells, line }) => ({
    speedMs: numbers.read(cells[speed.index] ?? "", line, speed.name, true),
    powerKw: numbers.read((cells[power!.index] ?? "").replace(/ ?%$/, ""), line, power!.name),
    line,
  }));
  // "V112 3.0 MW" names a turbine, and says nothing of the column's unit.
  return {
    points,
    speedHeader: headerOf(speed),
    powerHeader: headerOf(power!).replace(/\d ?[km]w/gi, ""),
    column: power!.name,
    density: densityIn(power!.name) ?? densityIn(power!.unit ?? ""),
  };
}
