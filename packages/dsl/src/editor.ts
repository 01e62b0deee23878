// What the formatter's callers and the language server need beyond the main entry.
export type { IToken as Token } from "chevrotain";
export { Reporter, unlessReported } from "./diagnostics/reporter.ts";
export { grouped, showAmount, type Quantity } from "./evaluation/values.ts";
export { format } from "./format/format.ts";
export { openDataFile } from "./source/host.ts";
export { parse, readDocuments, usedPath } from "./merging/documents.ts";
export { DEFAULTS, findLet, type Binding, type Block, type Scope } from "./inputs/inputs.ts";
export { LIBRARY_PREFIX } from "./library/library.ts";
export { resultSteps } from "./results/lookup.ts";
export { AGEING_LAWS, DISTRIBUTIONS, FUNCTIONS, plainParameter } from "./schema/functions.ts";
export { SCHEMA } from "./blocks/index.ts";
export {
  choicesOf,
  own,
  propertyOf,
  type BlockSchema,
  type PlainProperty,
  type Property,
  type QuantityProperty,
} from "./schema/types.ts";

export { oneLine, textAfter, textOf } from "./source/source.ts";
export { is, wordIn } from "./syntax/tokens.ts";
export * as Tokens from "./syntax/tokens.ts";
export * from "./syntax/tree.ts";
export { CURRENCIES } from "./units/currencies.ts";
export { parseUnit, unitIn } from "./units/parse-unit.ts";
export { FRACTION, symbolNamed, UNIT_NAMES } from "./units/symbols.ts";
export { sameDimension } from "./units/unit.ts";
export { isStatisticOfLet, letHasStatistics } from "./evaluation/paths.ts";
export { showYearly } from "./evaluation/show-yearly.ts";
export { STATISTIC_OFFERS } from "./results/statistics.ts";
