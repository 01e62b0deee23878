// Tables that summarise the wind: frequencies by speed, or Weibull parameters by sector.
import { total, warning, type Climate, type Note } from "@owt/core";
import { count, quoteAll, refuse } from "../data-file.ts";
import { looksLikeValue, splitBrackets, wordsOf } from "../table/header.ts";
import type { Row } from "../table/sheet.ts";
import type { Channel } from "./channels.ts";
import { binsAround, frequenciesOf, sectorsOf, type Bin } from "./distribution.ts";
import { heightOf, unitOf, type WindFile, type WindOptions } from "./options.ts";
import { channelsNamed, type WeatherTable } from "./weather-table.ts";

const SCALE = /^(weibull )?(a|c|scale)\b/;
const FREQUENCY = /freq|probab|occurr|^(f|p|%|share|weight|percent\w*|pdf|time share)$|^(hours|counts?|samples)\b/;
const SECTOR = /^(\d+(\.\d+)?( \d+(\.\d+)?)?|[nsew]{1,3}|(sector|dir) \d+)( deg)?$/;
const RANGE = /^([\d.,]+)\s*(?:-|–|to)\s*([\d.,]+)$/;

const nameOf = ({ name }: Channel) => wordsOf(splitBrackets(name).bare);

/** For a table with no dates. Undefined where it is a series all the same. */
export function readClimateTable(weather: WeatherTable, options: WindOptions): WindFile | undefined {
  const { table, channels } = weather;
  // `column` chooses among columns of one kind, such as the frequencies at two heights.
  const named = options.column === undefined ? [] : channelsNamed(weather, options.column, "site.wind.column");
  const findAll = (pattern: RegExp) =>
    channels.filter((channel) => pattern.test(nameOf(channel)) && !/cumul|exceed/.test(nameOf(channel)));
  const find = (pattern: RegExp) => findAll(pattern).find((channel) => named.includes(channel)) ?? findAll(pattern)[0];
  const frequency = find(FREQUENCY);
  const [scale, shape] = [find(SCALE), find(/^(weibull )?(k|shape)\b/)];
  const [from, to] = [find(/\b(from|lower|low|min|start)\b/), find(/\b(to|upper|high|max|end)\b/)];
  const speed = channels.find(({ quantity, isMean }) => quantity === "speed" && isMean) ?? find(/^bin\b/) ?? to ?? from;
  const bySector = channels.filter((channel) => SECTOR.test(nameOf(channel)));
  const weights = bySector.length >= 4 ? bySector : frequency ? [frequency] : [];
  const sized = scale && shape ? scale : weights.length > 0 ? speed : undefined;
  if (!sized) return undefined;

  const notes: Note[] = [...table.notes];
  const rivals = bySector.length >= 4 ? [] : findAll(FREQUENCY);
  if (rivals.length > 1 && !named.includes(frequency!)) {
    const message = `${quoteAll(rivals.map(({ name }) => name))} could each be the frequency. The first was read.`;
    notes.push(warning({ code: "ambiguous-data", message, remedy: "Choose one with `column`." }));
  }
  if (shape && findAll(SCALE).length > 1)
    refuse(
      `The table has several Weibull scales: ${quoteAll(findAll(SCALE).map(({ name }) => name))}.`,
      "Keep one height to a file.",
      table.endLine,
      "ambiguous-data",
    );
  const dropped: Record<string, number> = {};
  const rows: Row[] = [];
  table.forEach((cells, line) => {
    if (/^(total|sum|all|mean|average|omni)/i.test(cells[0]!) || !cells.some(looksLikeValue))
      count(dropped, "not data");
    else rows.push({ cells, line });
  });
  if (rows.length === 0)
    refuse("The table has a header but no rows of data.", "Check that it was saved in full.", table.endLine);
  const read = (text: string, { line }: Row, { name }: Channel, small = true) =>
    table.numbers.read(text.replace(/\s*%$/, ""), line, name, small);
  const needed = (row: Row, channel: Channel) => {
    const value = read(row.cells[channel.index] ?? "", row, channel);
    return value >= 0 ? value : refuse(`"${channel.name}" is empty or negative here.`, "Fill it in.", row.line);
  };
  const counts = /^(counts?|samples)/.test(frequency ? nameOf(frequency) : "");
  const weightOf = (row: Row) =>
    total(weights.map((channel) => read(row.cells[channel.index] ?? "", row, channel, false) || 0));
  const unit = unitOf(sized, options, notes);

  let climate: Climate;
  let remark = "";
  if (scale && shape) {
    if (!frequency && rows.length > 1)
      refuse("The sectors have no frequencies.", 'Add a column "frequency".', table.endLine);
    const column = (channel: Channel, factor = 1) => rows.map((row) => needed(row, channel) * factor);
    climate = sectorsOf(frequency ? column(frequency) : [1], column(scale, unit.factor), column(shape), notes);
  } else {
    let bins: Bin[];
    if (from && to)
      bins = rows.map((row) => ({ low: needed(row, from), high: needed(row, to), weight: weightOf(row) }));
    else if (RANGE.test(rows[0]!.cells[sized.index] ?? "")) {
      bins = rows.map((row) => {
        const [, low, high] =
          RANGE.exec(row.cells[sized.index] ?? "") ??
          refuse("This bin has no two ends.", "Write it as in 25-30.", row.line);
        return { low: read(low!, row, sized), high: read(high!, row, sized), weight: weightOf(row) };
      });
    } else {
      const label = sized === to ? "upper" : sized === from ? "lower" : "centre";
      bins = binsAround(
        rows.map((row) => ({ speed: needed(row, sized), weight: weightOf(row) })),
        label,
      );
      remark = `each speed taken as its bin's ${label === "centre" ? label : `${label} edge`}`;
    }
    climate = frequenciesOf(bins, unit.factor, notes, counts);
  }
  const heightM = heightOf(sized.heightM ?? frequency?.heightM, options, notes);
  const format = `${climate.kind === "sectors" ? "Weibull by sector" : "frequency table"}, ${table.format}`;
  const reading = {
    format,
    column: sized.name,
    unit: unit.label,
    heightM,
    rows: rows.length,
    dropped,
    remarks: remark ? [remark] : [],
  };
  return { climate, heightM, reading, notes };
}
