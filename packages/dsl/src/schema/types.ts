// The shape of the schema, which checking, completion, hover and the reference page all read.

interface Described {
  help: string;
  /** As it would be written in a file. */
  default?: string;
  /** Added after the first release of its block, so a user's name for a member may shadow it. */
  shadowable?: boolean;
  /** A result has this name too, and a path that is read means the result. */
  alsoResult?: boolean;
}

export type Range = readonly [low: number, high: number];

export interface QuantityProperty extends Described {
  type: "quantity";
  /** What `range` and `usual` are in, and what the core takes. `¤` is the currency, and `%` gives a fraction. */
  unit: string;
  /** Units to offer, the likeliest first. By default, `unit`. */
  units?: readonly string[];
  /** By default, from zero up. */
  range?: Range;
  positive?: boolean;
  whole?: boolean;
  /** A value outside this gets a warning. */
  usual?: Range;
  /** How often a distribution written here is drawn. Without it, none is allowed. */
  drawn?: "trial" | "failure";
  /** True where it may change by year. */
  yearly?: boolean;
  /** What a cost is for. It may then be written per rated power, turbine or farm, and is multiplied out. */
  basis?: "turbine" | "farm" | "stated";
  /** Another unit that means the same number, such as `%/yr` for `%`. */
  also?: string;
  /** It may be a list of twelve, from January. */
  monthly?: boolean;
  /** Words that may stand in place of a number. */
  words?: readonly string[];
  /** Times that it cannot be per, and what to use then. */
  notPer?: { times: readonly string[]; remedy: string };
}

export interface ChoiceProperty extends Described {
  type: "choice";
  choices: readonly string[];
}

/** A value of the type `any` is checked where it is used. */
export interface PlainProperty extends Described {
  type:
    | "text"
    | "file"
    | "column"
    | "name"
    | "names"
    | "flag"
    | "seed"
    | "speed unit"
    | "height unit"
    | "curve"
    | "ageing"
    | "any";
  /**
   * What its texts name, where the type does not say. A `column` is seldom a list, and `columns` always are. A `part` is
   * a component or a mode, `jobs` are tasks and whatever `components[…]` can select, and `groups` are systems or tags.
   * The history's components are `logged`, `groupings` split its results, and `levels` are a column's values.
   */
  refersTo?:
    | "files"
    | "column"
    | "columns"
    | "part"
    | "jobs"
    | "vessels"
    | "months"
    | "groups"
    | "logged"
    | "groupings"
    | "levels";
  /** True for a name that may have several steps, such as `gearbox.bearing`. */
  dotted?: boolean;
  /** True where it takes only numbers, so that a bare word is a `let`. */
  numeric?: boolean;
}

export type Property = QuantityProperty | ChoiceProperty | PlainProperty;

export interface BlockSchema {
  /** As in "a failure mode". */
  title: string;
  help: string;
  properties: Readonly<Record<string, Property>>;
  /** Where the user names the properties, what each of them is. */
  anyProperty?: Property;
  blocks?: Readonly<Record<string, BlockSchema>>;
  /** Blocks that the user names, with the word that goes before the name. With `areColumns`, a table gives the names. */
  members?: { keyword?: string; schema: BlockSchema; areColumns?: boolean };
  /** True where each member is written by itself, as in `study NAME { … }`. */
  namedInHead?: boolean;
  /** True where paths of results start with this block's name too, as `risk.gearbox.rank` does. */
  hasResults?: boolean;
  /** Each entry lists sets of names that exclude each other. Giving the first name of a set drops the other sets. */
  alternatives?: readonly (readonly (readonly string[])[])[];
  /** Each entry lists properties of which one must be given. */
  required?: readonly (readonly string[])[];
}

type Options = Omit<QuantityProperty, "type" | "unit" | "help">;

/** A number that may be a distribution, drawn once for each trial. */
export const uncertain = (unit: string, help: string, options: Options = {}): QuantityProperty =>
  fixed(unit, help, { drawn: "trial", ...options });

/** A number that cannot be a distribution. */
/** A number that may be a distribution, and may change by year. */
export const yearly = (unit: string, help: string, options: Options = {}): QuantityProperty =>
  uncertain(unit, help, { yearly: true, ...options });

export const fixed = (unit: string, help: string, options: Options = {}): QuantityProperty => ({
  type: "quantity",
  unit,
  help,
  ...options,
});

export const choice = (choices: readonly string[], help: string, fallback?: string): ChoiceProperty => ({
  type: "choice",
  choices,
  help,
  default: fallback,
});

export const plain = (type: PlainProperty["type"], help: string, fallback?: string): PlainProperty => ({
  type,
  help,
  default: fallback,
});

export const months = (help: string): PlainProperty => ({ ...plain("names", help), refersTo: "months" });

export const DATES = choice(
  ["day_first", "month_first"],
  "How to read a date such as 03/04/2024, where the file does not show.",
);

export const ENCODING: Property = {
  ...plain("text", 'The code page of a file that is not in UTF-8 or UTF-16, such as "windows-1251".'),
  shadowable: true,
};

/** A range as the core holds its values: that of a share is written in per cent, and held as a fraction. */
export const heldRange = ({ unit }: QuantityProperty, [low, high]: Range): Range =>
  unit === "%" ? [low / 100, high / 100] : [low, high];

/** Looks a user's word up in a record, where `constructor` must find nothing. */
export const own = <T>(record: Readonly<Record<string, T>> | undefined, key: string): T | undefined =>
  record && Object.hasOwn(record, key) ? record[key] : undefined;

export const namesIn = (schema: BlockSchema): string[] => [
  ...Object.keys(schema.properties),
  ...Object.keys(schema.blocks ?? {}),
];

export const propertyOf = (schema: BlockSchema, name: string): Property | undefined =>
  own(schema.properties, name) ?? schema.anyProperty;

/** A schema, and those of all the blocks that can stand inside it. */
export const allSchemas = (schema: BlockSchema): BlockSchema[] => [
  schema,
  ...[...Object.values(schema.blocks ?? {}), ...(schema.members ? [schema.members.schema] : [])].flatMap(allSchemas),
];

/** The words that a property takes as values. */
export function choicesOf(property: Property): readonly string[] {
  if (property.type === "choice") return property.choices;
  if (property.type === "flag") return ["true", "false"];
  return (property.type === "quantity" && property.words) || [];
}
