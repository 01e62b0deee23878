// Power curves in tables: speeds down a column, or across the header with a turbine on each row.
import { STANDARD_DENSITY, warning, type Note } from "@owt/core";
import { askFor, quoteAll, refuse, type DataFile } from "../data-file.ts";
import { findSpeedUnit } from "../speed-units.ts";
import { looksLikeValue, splitBrackets, wordsOf, type Column } from "../table/header.ts";
import type { Row } from "../table/sheet.ts";
import { columnNames, isNamed, openTable, type Table } from "../table/table.ts";
import { curveFile, type CurveFile, type CurveOptions, type Point } from "./points.ts";

const SPEED = /speed|velocity|geschwindigkeit|^(ws|wspd|v|u|wind)( |$)/;
const POWER = /power|leistung|output|^(p|value|kw|mw|k w)( |$)/;
const NOT_POWER = /coef|\bc ?[pt]\b|thrust|sound|reactive|std|dev|uncert|density(?! \d)|rotor|rated|nominal/;
const MODEL = /^(turbine|model|type|name|wtg)( (type|name|model|id))?$/;
const KILOWATTS: Record<string, number> = { W: 1e-3, kW: 1, MW: 1e3 };

const nameOf = (name: string) => wordsOf(splitBrackets(name).bare);
const headerOf = ({ name, unit }: Column) => `${name} ${unit ?? ""}`;

/** The points as the file has them, and the headers that may give their units. */
interface Found {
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
  const table = await openTable(file, (name) => [SPEED, POWER, MODEL].some((pattern) => pattern.test(nameOf(name))));
  const rows: Row[] = [];
  const isNote = (cells: string[]) =>
    !cells.some(looksLikeValue) || (cells.length === 1 && /\p{L}{3}/u.test(cells[0]!));
  table.forEach((cells, line) => isNote(cells) || rows.push({ cells, line }));
  const speeds = table.columns.filter(({ name }) => /^\d+([.,]\d+)?( ?m\/s)?$/.test(name));
  const wide = speeds.length >= 5 && Math.max(...speeds.map(({ name }) => parseFloat(name))) > 5;
  const { points, speedHeader, powerHeader, column, density } = wide
    ? across(table, rows, speeds, options)
    : down(table, rows, options);

  const notes: Note[] = [...table.notes];
  const speedUnit = findSpeedUnit(speedHeader);
  const stated = /(?:^|[^a-z])(k ?|m|kilo|mega)?w(?:atts?)?(?:$|[^a-z])/i.exec(powerHeader);
  const relative = !stated && /%|\bp\.? ?u\b|normali[sz]ed/i.test(powerHeader);
  const unit = stated
    ? /^k/i.test(stated[1] ?? "")
      ? "kW"
      : stated[1]
        ? "MW"
        : "W"
    : relative
      ? "shares of rated_power"
      : unitByRating(points, options);
  const factor = KILOWATTS[unit] ?? shareOfRating(points, options);
  const converted = points.map((point) => ({
    ...point,
    speedMs: point.speedMs * (speedUnit?.factor ?? 1),
    powerKw: point.powerKw * factor,
  }));
  if (!speedUnit && converted.some(({ speedMs, powerKw }) => speedMs > 41 && powerKw > 0)) {
    notes.push(
      warning({
        code: "assumed-unit",
        message: "The curve's speeds have no unit and pass 41, but m/s is assumed.",
        remedy: 'Put the unit in the header, as in "Wind speed (km/h)".',
      }),
    );
  }
  const lost = points.find(({ speedMs, powerKw }) => Number.isNaN(speedMs) && powerKw > 0);
  if (lost)
    notes.push(
      warning({
        code: "dropped-rows",
        message: "This power has no speed, and was left out.",
        remedy: "Fill it in.",
        line: lost.line,
      }),
    );
  const above = new Set(table.preamble.flatMap(({ cells }) => densityIn(`: ${cells.join(" ")}`) ?? []));
  const air = density ?? (above.size === 1 ? [...above][0] : undefined);
  const read = curveFile(converted, table.format, air);
  const remarks = [
    ...read.reading.remarks,
    ...(stated || relative ? [] : [`no unit of power in the file: ${unit} fits rated_power`]),
    ...(air === undefined ? [] : [`the curve for ${air} kg/m³`]),
  ];
  // In a wide table an empty cell only means that the speed belongs to another turbine's curve.
  return { ...read, notes, reading: { ...read.reading, column, unit, remarks, ...(wide && { dropped: {} }) } };
}

const peakOf = (points: Point[]) => points.reduce((most, { powerKw }) => (powerKw > most ? powerKw : most), 0);

/** The kW in one unit of a curve that is given in percent, or as a fraction. */
function shareOfRating(points: Point[], { ratedPowerKw }: CurveOptions): number {
  const rating =
    ratedPowerKw ??
    askFor(
      "turbine.rated_power",
      "The curve is in shares of the rated power.",
      "Give `rated_power`.",
      "missing-property",
    );
  return peakOf(points) > 10 ? rating / 100 : rating;
}

function unitByRating(points: Point[], { ratedPowerKw }: CurveOptions): string {
  const peak = peakOf(points);
  const fits = ([, factor]: [string, number]) =>
    Math.abs(Math.log((peak * factor) / (ratedPowerKw ?? NaN))) < Math.log(1.5);
  const remedy = `Put the unit in the header, as in "Power (kW)", or ${ratedPowerKw ? "check" : "give"} \`rated_power\`.`;
  return peak === 0
    ? "kW"
    : (Object.entries(KILOWATTS).find(fits)?.[0] ??
        askFor("turbine.rated_power", `The file gives no unit of power, and its peak is ${peak}.`, remedy));
}

function chooseModel<T>(candidates: T[], label: (candidate: T) => string, { model }: CurveOptions): T[] {
  const names = [...new Set(candidates.map(label))];
  if (model === undefined && names.length < 2) return candidates;
  const matches =
    model === undefined ? [] : names.includes(model) ? [model] : names.filter((name) => isNamed(name, model));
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

function across(table: Table, rows: Row[], speeds: Column[], options: CurveOptions): Found {
  const label = table.columns.find(({ name }) => MODEL.test(nameOf(name))) ?? table.columns[0]!;
  // One turbine's curve laid on its side has rows for power, thrust and the like.
  const powers = rows.filter(
    ({ cells }) => POWER.test(nameOf(cells[label.index] ?? "")) && !NOT_POWER.test(nameOf(cells[label.index]!)),
  );
  const chosen =
    SPEED.test(nameOf(label.name)) && powers.length === 1 && options.model === undefined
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
  return {
    points,
    speedHeader: label.name,
    powerHeader: POWER.test(nameOf(column)) ? column : headerOf(label),
    column,
  };
}

function down(table: Table, rows: Row[], options: CurveOptions): Found {
  const { columns, numbers } = table;
  const bare = !table.named && columns.length === 2;
  const speed = bare
    ? columns[0]
    : columns.find(({ name }) => SPEED.test(nameOf(name)) && !/rotor|rated|cut|tip/.test(nameOf(name)));
  const label = columns.find(({ name }) => MODEL.test(nameOf(name)));
  const others = columns.filter(
    (column) => column !== speed && column !== label && column.name !== "" && !NOT_POWER.test(nameOf(column.name)),
  );
  const named = others.filter(
    (column) => POWER.test(nameOf(column.name)) || /([([]|\D )[kM]?W[)\]]? *$/.test(headerOf(column)),
  );
  const wanted = others.filter(({ name }) => options.model !== undefined && isNamed(name, options.model));
  const powers = named.length > 0 && wanted.length === 0 ? named : others;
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
