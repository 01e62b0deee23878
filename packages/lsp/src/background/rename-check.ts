// Loads a scenario before a rename and after it, with all its data, to tell whether it is still the same farm.
import { ROUNDING } from "@owt/core";
import { load, type Case, type Host, type Model } from "@owt/dsl";
import { allParts } from "@owt/dsl/editor";
import { withTexts } from "../files/files.ts";
import type { Renaming } from "../language/queries.ts";
import { historiesOf } from "../language/values.ts";

const WORD = /[\p{L}\p{M}\p{N}_]+/gu;

/** Gives a text with the old name in place of the new. */
type Plain = (text: string) => string;

/** Why the rename must be refused, if it must. */
export async function objectionTo(renaming: Renaming, host: Host): Promise<string | undefined> {
  const { path, texts, from, to, role } = renaming;
  const before = await load(path, host, { sweeps: false });
  const after = await load(path, withTexts(host, texts), { sweeps: false });
  for (const name of role === "member" || role === "group" ? [from, to] : []) {
    const table = tableWith(name, before);
    if (table) return `"${name}" is a name in the table ${table}, which a rename does not change.`;
  }
  if (before.cases.some((item) => isTiedToLogs(renaming, item)))
    return `"${from}" may be a name in the history's logs or in what they are compared with, which a rename does not change.`;

  const errorsOf = ({ diagnostics }: Model) => diagnostics.filter(({ severity }) => severity === "error");
  const fresh = errorsOf(after).find(({ message }) => !errorsOf(before).some((old) => old.message === message));
  if (fresh && errorsOf(after).length > errorsOf(before).length) return `That would be an error. ${fresh.message}`;

  const plain = (text: string) => text.replace(WORD, (word) => (word === to ? from : word));
  const isSame = comparer(plain);
  const differs = (item: Case, i: number) =>
    item.scenario && !isSame(meaningOf(item, plain), meaningOf(after.cases[i], plain));
  return before.cases.some(differs)
    ? `That would change the figures, since something else is matched by the name "${from}" or "${to}".`
    : undefined;
}

function tableWith(name: string, { cases }: Model): string | undefined {
  const fromTables = cases
    .flatMap(historiesOf)
    .flat()
    .filter(({ span }) => span.data);
  return fromTables.find(
    ({ path, expr }) =>
      path.split(".").slice(1, -1).includes(name) ||
      allParts(expr).some((part) => part.kind === "string" && part.value === name),
  )?.span.data!.file;
}

/** A log's components are matched by name. The name is the user's own only where the history's mapping gives it. */
function isTiedToLogs({ from, blocks }: Renaming, { inputs: { root }, scenario }: Case): boolean {
  const history = root.blocks.get("history");
  if (!history) return false;
  const isInHistory = blocks.some((path) => path.startsWith("history."));
  if (isInHistory && (history.has("compare_with") || !scenario)) return true;
  return blocks.includes(`components.${from}`) && !history.part("components").has(from);
}

/** All that the figures are worked out from. The rows of a history and of its studies follow from the names that it gives them. */
function meaningOf(item: Case | undefined, plain: Plain): unknown {
  const { history, studies, logistics, ...rest } = item?.scenario ?? {};
  // Vessels are held in the order of their names.
  const vessels = logistics?.vessels.toSorted((a, b) => (plain(a.name) < plain(b.name) ? -1 : 1));
  return [
    rest,
    { ...logistics, vessels },
    studies?.map((study) => ({ ...study, table: study.table?.rows })),
    history?.history.components.length,
    history?.updates,
  ];
}

/** Makes a deep comparison, in which texts count as `plain` gives them. Values share parts, so each pair is seen once. */
function comparer(plain: Plain): (a: unknown, b: unknown) => boolean {
  const seen = new Map<object, object>();
  const partsOf = (value: object): unknown[] => (value instanceof Map ? [...value] : Object.values(value));
  return function isSame(a, b): boolean {
    if (Object.is(a, b) || typeof a === "function") return true;
    if (typeof a === "string" && typeof b === "string") return plain(a) === plain(b);
    // Terms are added in the order of their names.
    if (typeof a === "number" && typeof b === "number") return Math.abs(a - b) <= ROUNDING * Math.abs(a);
    if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
    if (seen.get(a) === b) return true;
    seen.set(a, b);
    const [ours, theirs] = [partsOf(a), partsOf(b)];
    return ours.length === theirs.length && ours.every((part, i) => isSame(part, theirs[i]));
  };
}
