// Blocks of one name merge, so two farms or two turbines become one mixture where the user may have meant both.
import { Reporter } from "../diagnostics/reporter.ts";
import { type Document, wordOf, type BlockStatement, type Name, type Statement } from "../syntax/tree.ts";

/** For each file, the paths of the files that it uses itself. */
export type Uses = ReadonlyMap<string, readonly string[]>;

const blocksNamed = (name: string, statements: Statement[]): BlockStatement[] =>
  statements.filter((one): one is BlockStatement => one.kind === "block" && one.head[0].text === name);

const titlesIn = (statements: Statement[]): Name[] =>
  blocksNamed("site", statements).flatMap(({ label }) => label ?? []);

/** `documents` are in the order in which they apply. */
export function checkRivals(documents: Document[], uses: Uses, report: Reporter): void {
  checkSites(
    documents.flatMap(({ statements }) => titlesIn(statements)),
    uses,
    report,
  );
  for (const statement of documents.at(-1)?.statements ?? [])
    if (statement.kind === "variant") checkSites(titlesIn(statement.body), uses, report);
  const turbines = new Set(documents.filter(isOneTurbine).map(({ source }) => source.path));
  for (const document of documents) checkTurbines(document, uses.get(document.source.path) ?? [], turbines, report);
}

/** Tells whether a file uses another, however indirectly. */
function buildsOn(path: string, other: string, uses: Uses): boolean {
  const reached = new Set(uses.get(path));
  for (const one of reached) uses.get(one)?.forEach((next) => reached.add(next));
  return reached.has(other);
}

/** A file that uses another gives that one's site a new name on purpose. */
function checkSites(titles: Name[], uses: Uses, report: Reporter): void {
  titles.forEach((title, i) => {
    const earlier = titles[i - 1];
    if (!earlier || earlier.text === title.text || buildsOn(title.span.source.path, earlier.span.source.path, uses))
      return;
    report.warn(
      "duplicate",
      title.span,
      `A scenario has one site, so "${earlier.text}" and "${title.text}" are merged into one farm, and are not added up.`,
      "Give each farm a file or a variant of its own. If they are one farm, give it one title.",
      { related: [{ span: earlier.span, message: "This is the first site." }] },
    );
  });
}

/** Tells whether a file gives a turbine with its rating and nothing else, as the library's do. */
function isOneTurbine({ statements }: Document): boolean {
  const blocks = blocksNamed("turbine", statements);
  const isRating = (item: Statement) => item.kind === "assignment" && wordOf(item.target) === "rated_power";
  const others = statements.filter(({ kind }) => kind !== "let").length - blocks.length;
  return others === 0 && blocks.some(({ body }) => body.some(isRating));
}

/** `paths` are those of the document's `use` lines, in their order. */
function checkTurbines(
  { statements }: Document,
  paths: readonly string[],
  turbines: Set<string>,
  report: Reporter,
): void {
  const lines = statements
    .filter((statement) => statement.kind === "use")
    .map((use, i) => ({ ...use, file: paths[i]! }));
  const [first, ...later] = lines.filter(({ file }) => turbines.has(file));
  for (const { path } of later.filter(({ file }) => file !== first!.file))
    report.warn(
      "duplicate",
      path.span,
      `A farm has one kind of turbine, so "${first!.path.text}" and "${path.text}" are merged into one, and the later values win.`,
      "Use one of them. For a mixed farm, give each kind a scenario of its own.",
      { related: [{ span: first!.path.span, message: "This is the first turbine." }] },
    );
}
