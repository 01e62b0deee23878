// Ozturk's classes of turbine (section 6.3.2), from the columns of a table that has what they need.
import { MONTHS, type Note } from "@owt/core";
import { askFor, bareWords, quoteAll, warn } from "@owt/formats";
import type { Attribute, TurbineTable } from "@owt/formats/logs";
import { koppenGeiger } from "./koppen.ts";

/** Classes a site. Its elevation is needed only inland. */
export function geographyOf(coastKm: number, elevationM: number): string | undefined {
  if (coastKm <= 20) return "coastal";
  if (Number.isNaN(coastKm + elevationM)) return undefined;
  return elevationM > 100 ? "high_inland" : "low_inland";
}

export function capacityClassOf(factor: number): string {
  if (factor < 0.2) return "low";
  return factor <= 0.4 ? "medium" : "high";
}

export const windClassOf = (meanMs: number): string => (meanMs < 6.25 ? "low" : "high");
/** Classes a turbine by the number of its earlier failures. */
export const failureHistoryOf = (previous: number): string => (previous <= 20 ? "0-20" : "more");

interface Measure {
  /** The first is the one that the classes use. */
  units: Record<string, (value: number) => number>;
  range: [low: number, high: number];
}

const times = (factor: number) => (value: number) => value * factor;
const DISTANCE: Measure = {
  units: { km: times(1), m: (value) => value / 1000, mi: times(1.609344), nmi: times(1.852) },
  range: [0, 3000],
};
const HEIGHT: Measure = { units: { m: times(1), masl: times(1), ft: times(0.3048) }, range: [-450, 6000] };
const SPEED: Measure = {
  units: { "m/s": times(1), ms: times(1), "km/h": (value) => value / 3.6, kn: times(1852 / 3600), mph: times(0.44704) },
  range: [0, 20],
};
const SHARE: Measure = {
  units: { "": times(1), "-": times(1), "%": (value) => value / 100, pct: (value) => value / 100 },
  range: [0, 1],
};
const TEMPERATURE: Measure = {
  units: { c: times(1), f: (value) => (value - 32) / 1.8, k: (value) => value - 273.15 },
  range: [-70, 45],
};
const RAIN: Measure = { units: { mm: times(1), cm: times(10), in: times(25.4) }, range: [0, 10_000] };

/** A pattern for a column's header, and what the column measures. */
type Need = [pattern: string, measure: Measure];

const monthly = (quantity: string, measure: Measure) =>
  MONTHS.map((month, i): Need => {
    const name = `(${month}|${month.slice(0, 3)}|0?${i + 1})`;
    return [`(mean )?(${quantity}) ${name}|${name} (${quantity})`, measure];
  });

const whereKnown = (classOf: (values: number[]) => string) => (values: number[]) =>
  values.some(Number.isNaN) ? undefined : classOf(values);

const CLASSES: Record<string, { needs: Need[]; classOf(values: number[]): string | undefined }> = {
  geography: {
    needs: [
      ["(distance|dist) (to |from )?(the )?(coast|shore|sea)|(coast|shore)( distance)?", DISTANCE],
      ["(ground |site )?(elevation|altitude)", HEIGHT],
    ],
    classOf: ([coast, elevation]) => geographyOf(coast!, elevation!),
  },
  wind_class: {
    needs: [["((mean|average|avg|annual) )*wind( ?speed)?|mean speed|maws", SPEED]],
    classOf: whereKnown(([speed]) => windClassOf(speed!)),
  },
  capacity_class: {
    needs: [["((mean|net) )?capacity factor|cf", SHARE]],
    classOf: whereKnown(([factor]) => capacityClassOf(factor!)),
  },
  climate: {
    needs: [
      ...monthly("t|temp|temperature|tavg", TEMPERATURE),
      ...monthly("p|rain|rainfall|prec|precip|precipitation", RAIN),
    ],
    classOf: whereKnown((values) => koppenGeiger(values.slice(0, 12), values.slice(12)).toLowerCase()),
  },
};

function findAttribute({ attributes }: TurbineTable, [pattern, { units }]: Need): Attribute | undefined {
  const anyUnit = Object.keys(units).filter(Boolean).join("|").replaceAll("/", " ");
  const whole = new RegExp(`^(?:${pattern})(?: (?<unit>${anyUnit}))?$`);
  for (const attribute of attributes) {
    const match = whole.exec(bareWords(attribute.header));
    if (match) return { ...attribute, unit: attribute.unit ?? match.groups!.unit?.replace(" ", "/") };
  }
}

/** The table's attributes, and after them each class that it does not give itself. */
export function withClasses(table: TurbineTable | undefined): { attributes: Attribute[]; notes: Note[] } {
  if (!table) return { attributes: [], notes: [] };
  const attributes = [...table.attributes];
  const assumed = new Map<string, string>();
  const notes: Note[] = [];
  for (const [name, { needs, classOf }] of Object.entries(CLASSES)) {
    const found = needs.flatMap((need) => findAttribute(table, need) ?? []);
    const hasText = found.some(({ values }) => values.every((value) => typeof value !== "number"));
    if (hasText || attributes.some((other) => other.name === name)) continue;
    if (found.length === needs.length) {
      const numbers = found.map((column, i) => inUnit(column, needs[i]![1], table, assumed));
      const values = table.turbines.map((_, row) => classOf(numbers.map((column) => column[row]!)));
      attributes.push({ name, header: name, values });
    } else if (found.length > MONTHS.length)
      warn(notes, {
        code: "sparse-data",
        input: "history.turbines",
        message: `\`${name}\` needs twelve temperatures and twelve rainfalls, but only ${found.length} such columns were found.`,
        remedy: 'Call them "Temperature Jan (°C)", "Rain Jan (mm)" and so on.',
      });
  }
  if (assumed.size > 0) {
    const [header, unit] = [...assumed][0]!;
    warn(notes, {
      code: "assumed-unit",
      input: "history.turbines",
      message: `No unit is given for ${quoteAll([...assumed.keys()], 4)}, so ${[...new Set(assumed.values())].join(", ")} is taken.`,
      remedy: `Put it in the header, as in "${header} (${unit})".`,
    });
  }
  return { attributes, notes };
}

/** NaN for an empty cell. */
function inUnit(
  { header, unit, values }: Attribute,
  measure: Measure,
  table: TurbineTable,
  assumed: Map<string, string>,
): number[] {
  const { units, range } = measure;
  const numbers = values.map((value) => (typeof value === "number" ? value : NaN));
  const usual = measure === SHARE && numbers.some((value) => value > 1) ? "%" : Object.keys(units)[0]!;
  if (unit === undefined && measure !== SHARE) assumed.set(header, usual === "c" ? "°C" : usual);
  const key = unit?.toLowerCase().replace(/°|^deg|[\s.]/g, "") ?? usual;
  if (!Object.hasOwn(units, key))
    askFor(
      "history.turbines",
      `The unit "${unit}" of the column "${header}" is not known.`,
      `Use ${quoteAll(Object.keys(units).filter(Boolean))}.`,
      "unreadable-data",
    );
  const converted = numbers.map(units[key]!);
  const odd = converted.findIndex((value) => value < range[0] || value > range[1]);
  if (odd >= 0)
    askFor(
      "history.turbines",
      `${numbers[odd]} cannot be right for "${header}" of "${table.turbines[odd]!.name}", on line ${table.turbines[odd]!.line}.`,
      "Correct it, or put its unit in the header.",
      "out-of-range",
    );
  return converted;
}
