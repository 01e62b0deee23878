// Statements that fail in a way people often write. Each is known by its text, and most can be mended.
import { CURRENCIES, CURRENCY_SIGNS } from "../units/currencies.ts";

export interface Mistake {
  /** The error points at the text that this matches. */
  pattern: RegExp;
  message: string;
  /** The text to put in the match's place, from its groups. Undefined where this is not the mistake after all. */
  mend?: (...groups: string[]) => string | undefined;
  /** The advice to give where there is no fix. */
  remedy?: string;
}

const underscored = (words: string) => words.replace(/[\s-]+/g, "_");
const codeOf = (money: string) => CURRENCY_SIGNS[money] ?? (CURRENCIES.has(money) ? money : undefined);

/** Words that people write for a keyword. */
export const LET_WORDS = /^(?:let|lt|le|et|lte|lett|var|val|const|def|define|set|param)$/i;
export const USE_WORDS = /^(?:uses?|using|import|include|require|load)$/i;
const EXPECT_WORDS = /^(?:expects?|expected|except|assert|check|ensure|require|test)$/i;

const keyword = (words: RegExp, meant: string) => (word: string) => (words.test(word) ? meant : undefined);

export const COMMON_MISTAKES: Mistake[] = [
  { pattern: /^(\w+)(?= +\S+ *=)/, message: "A value is given a name with `let`.", mend: keyword(LET_WORDS, "let") },
  { pattern: /^(\w+)(?= +")/, message: "Another file is read in with `use`.", mend: keyword(USE_WORDS, "use") },
  {
    pattern: /^(\w+)(?= .*(?:[<>]|==))/,
    message: "A check starts with `expect`.",
    mend: keyword(EXPECT_WORDS, "expect"),
  },
  {
    pattern: /^([\p{L}_][^\s=<>]*)(?= *[<>])/u,
    message: "A check starts with `expect`.",
    mend: (left) => `expect ${left}`,
  },
  {
    pattern: /(?<=^(?:use +|(?:[\w.]+\.)?(?:file|power_curve) *= *))([^\s"[][^"]*)$/,
    message: "A file's name goes in double quotes.",
    mend: (name) => `"${name}"`,
  },
  { pattern: /^"([^"]+)"(?= *=)/, message: "A property's name has no quotes.", mend: underscored },
  {
    pattern: /(?<=^(?:let +)?)(?!(?:let|expect|sweep) )([\p{L}_][\p{L}\p{N}_.]*(?:[ -][\p{L}\p{N}_]+)+)(?= *=(?!=))/u,
    message: "A name has no space or `-` in it.",
    mend: underscored,
  },
  {
    pattern: /(?<=\b(?:system|vessel|drivetrain|probability|lost_power) *= *)(\p{L}+(?: \p{L}+)+)$/u,
    message: "A name has no space in it.",
    mend: underscored,
  },
  { pattern: /^\w+ ?:$|^\[\w+\]$/, message: "A block's contents go between braces.", remedy: "Write `name { … }`." },
  { pattern: /:=/, message: "A value is given with `=` alone.", mend: () => "=" },
  {
    pattern: /([-+*/])= *(.+)$/,
    message: "A change is written with `old`, which is the value being replaced.",
    mend: (operator, value) => `= old ${operator} ${/[-+*] |\/ /.test(value) ? `(${value})` : value}`,
  },
  { pattern: /\.\*(?=\.)/, message: "A selection goes in square brackets.", mend: () => "[*]" },
  { pattern: /=([<>])/, message: "The `=` of a comparison comes second.", mend: (sign) => `${sign}=` },
  {
    pattern: /(?<=\d) ?(k|K|thousand|M|m|mn|[Mm]io|[Mm]illion) +([A-Z]{3}\b|[$€£¥])/,
    message: "Thousands and millions are written as `k` and `M`, joined to the currency.",
    mend: (scale, money) => codeOf(money) && ` ${/^m/i.test(scale) ? "M" : "k"}${codeOf(money)}`,
  },
  {
    pattern: /\b([A-Z]{3}) +(\d[\d_.]*) ?([kMm]\b)? ?(\/\S*\w)?/,
    message: "The currency comes after its number.",
    mend: (code, number, scale = "", per = "") => codeOf(code) && `${number} ${scale.replace("m", "M")}${code}${per}`,
  },
  { pattern: /([kMG]W)[ .·*-]h\b/, message: "A unit has no spaces inside.", mend: (power) => `${power}h` },
  {
    pattern:
      /(\d[\d_.]* ?(?:yr|mo|wk|d|h|(?:year|week|day|hour)s?)) +(\d[\d_.]* ?(?:mo|wk|d|h|min|(?:month|day|hour|minute)s?)\b)/,
    message: "Two times are added with `+`.",
    mend: (first, second) => `(${first} + ${second})`,
  },
  {
    pattern: /(\d+):([0-5]\d)(?: ?h\b)?/,
    message: "A time is a number with its unit.",
    mend: (h, min) => `(${h} h + ${Number(min)} min)`,
  },
  { pattern: /[×·⋅]|(?<= )x(?= )/, message: "Multiplication is written `*`.", mend: () => "*" },
  { pattern: /\*\*/, message: "A power is written `^`.", mend: () => "^" },
  { pattern: /÷ ?/, message: "Division is written `/`.", mend: () => "/ " },
  {
    pattern: /([！-～](?:[^"]*[！-～])?)/,
    message: "These are full-width characters.",
    mend: (text) => text.normalize("NFKC"),
  },
  {
    pattern: /\.p\d+\.\d+/,
    message: "P-values are whole numbers.",
    remedy: "Choose from `p1` to `p99`, or `best` and `worst`.",
  },
  { pattern: /[–—]/, message: "This dash is not a minus sign.", mend: () => "-" },
  {
    pattern: /(?<=^(?!expect\b)[^=]*=[^=]*)(?:\+\/?-|±)/,
    message: "An uncertain input is written as a distribution.",
    remedy: "Write `normal(mean = …, sd = …)`, or `uniform(low = …, high = …)`.",
  },
  {
    pattern: /!=|<>|≠/,
    message: "`expect` has no test for unequal.",
    remedy: "Say which way they differ, with `<` or `>`.",
  },
  {
    pattern: /(?<=^expect\b.*(?:[<>]|==)[^<>=]+)(?:\b(?:and|or)\b|&&|[<>]=?|==)/,
    message: "An `expect` holds one comparison.",
    remedy: "Write each on a line of its own, with its own `expect`.",
  },
  {
    pattern: /(?<=^expect\b.*) in [^\s<>=]+/,
    message: "`expect` converts units by itself, and takes no `in`.",
    remedy: "Remove this, and write the unit after the number on the other side.",
  },
];
