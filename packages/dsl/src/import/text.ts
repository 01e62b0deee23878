// The pieces of a scenario's text. The formatter indents them.
import { allSchemas, namesIn, type BlockSchema } from "../schema/types.ts";
import { asName } from "../syntax/tokens.ts";

/** A line, or nothing. */
export type Line = string | false | undefined;

const WIDTH = 116;
/** The indent of the deepest block. */
const INDENT = 4;
/** Enough to keep what a person wrote, and to drop the noise of arithmetic. */
const DIGITS = 12;

export function figure(value: number): string {
  const text = String(Number(value.toPrecision(DIGITS)));
  return text.replace(/^\d{4,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, "_"));
}

/** An amount such as 39.125 could be taken for thousands, and is warned of. */
export const usd = (amount: number, per = ""): string =>
  `${figure(amount).replace(/^[1-9]\d{0,2}\.\d{3}$/, "$&0")} USD${per}`;

/** Nothing in a user's text may end its line or steer a terminal. */
export const oneLine = (text: string): string => text.replace(/[\p{C}\s]+/gu, " ").trim();

export const quoted = (text: string): string => `"${oneLine(text).replaceAll('"', "'")}"`;

export function comment(text: string, hanging = ""): string {
  const lines = [""];
  for (const word of oneLine(text).split(" ")) {
    if (lines.at(-1)!.length + word.length >= WIDTH - INDENT) lines.push(hanging);
    lines[lines.length - 1] += ` ${word}`;
  }
  return lines.map((line) => `//${line}`).join("\n");
}

/** A block, on one line if it fits there. */
export function block(head: string, lines: Line[]): string {
  const items = lines.filter((line) => typeof line === "string");
  const short = `${head} { ${items.join(", ")} }`;
  const fits = short.length <= WIDTH && items.every((item) => !/\n|\{|(^| )\/\/|^let /.test(item));
  return fits ? short : [`${head} {`, ...items, "}"].join("\n");
}

/** Words that mean something else where a name may stand. */
const KEYWORDS = ["none", "true", "false", "old", "base", "let", "mode", "vessel"];

/** Gives each member of a block a valid name of its own. */
export class Names {
  private readonly taken: Set<string>;

  constructor(
    schema: BlockSchema,
    private readonly noun: string,
  ) {
    this.taken = new Set([...KEYWORDS, ...allSchemas(schema).flatMap(namesIn)]);
  }

  /** The name of the owner, such as a task's component, tells two of one name apart. */
  of(text: string, owner = this.noun): string {
    const nameOf = (words: string) => asName(words.toLowerCase().normalize());
    const plain = nameOf(text);
    const owned = nameOf(`${owner} ${text}`) ?? nameOf(`${this.noun} ${owner} ${text}`)!;
    let name = plain && !this.taken.has(plain) ? plain : owned;
    for (let n = 2; this.taken.has(name); n++) name = `${owned}_${n}`;
    this.taken.add(name);
    return name;
  }
}
