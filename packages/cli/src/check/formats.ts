// The results of `owt check`, as CI systems take them.
import { isAbsolute, relative, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { CODES, LIBRARY } from "@owt/dsl";
import { printable } from "@owt/report";
import { version } from "../../../../package.json";
import type { Checked } from "./check-file.ts";
import { distinctProblems, faultsOf, statusOf } from "./status.ts";

type Problem = Checked["problems"][number];

const told = ({ message, remedy }: Problem) => `${message} ${remedy}`;

/** From the current folder, which in CI is the repository's root. */
const inRepository = (file: string) => (isAbsolute(file) ? relative(process.cwd(), file) : file).split(sep).join("/");

/** A fault in a library entry is shown on the file that uses it, since the entry is no file of the user's. */
function located(files: Checked[]): Problem[] {
  const moved = (checked: Checked, problem: Problem) =>
    LIBRARY.has(problem.file)
      ? {
          ...problem,
          file: checked.file,
          line: 1,
          column: 1,
          end_line: 1,
          end_column: 1,
          message: `${problem.file}:${problem.line}: ${problem.message}`,
        }
      : problem;
  return distinctProblems(
    files.map((checked) => ({ ...checked, problems: checked.problems.map((problem) => moved(checked, problem)) })),
  );
}

export function checkJson(files: Checked[]): object {
  const plain = (problem: Problem) => ({ ...problem, rendered: undefined });
  return {
    files: files.map((checked) => ({
      file: checked.file,
      status: statusOf(checked),
      fragment: checked.fragment,
      expectations: checked.verdicts,
      diagnostics: checked.problems.map(plain),
    })),
  };
}

/** XML 1.0 has no way at all to hold most control characters. */
const xml = (text: string) =>
  printable(text)
    .replace(/[\ufffe\uffff\p{Cs}]/gu, "\ufffd")
    .replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

const tag = (name: string, attributes: Record<string, string | number>, inside?: string) =>
  `<${name}${Object.entries(attributes)
    .map(([key, value]) => ` ${key}="${xml(String(value))}"`)
    .join("")}${inside === undefined ? "/>" : `>${inside}</${name}>`}`;

/** A suite for each file: one case for its being valid, and one for each `expect`. */
export function junit(files: Checked[]): string {
  const counts = (some: Checked[]) => {
    const verdicts = some.flatMap((checked) => checked.verdicts);
    return {
      tests: some.length + verdicts.length,
      failures: verdicts.filter(({ passed }) => !passed).length,
      errors: some.filter((checked) => statusOf(checked) === "invalid").length,
      time: some.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(3),
    };
  };
  const lines = (problems: Problem[]) =>
    problems
      .map((problem) =>
        xml(
          `${problem.file}:${problem.line}:${problem.column}: ${problem.severity}[${problem.code}]: ${told(problem)}`,
        ),
      )
      .join("\n");
  const suites = files.map((checked) => {
    const file = inRepository(checked.file);
    const [faults, warnings] = [faultsOf(checked), checked.problems.filter(({ severity }) => severity === "warning")];
    const cases = [
      tag(
        "testcase",
        { classname: file, name: "is valid", file },
        faults[0] && tag("error", { type: faults[0].code, message: faults[0].message }, lines(faults)),
      ),
      ...checked.verdicts.map(({ text, line, variant, passed, left, right }) =>
        tag(
          "testcase",
          { classname: file, name: `line ${line}: ${variant === null ? "" : `${variant}: `}${text}`, file, line },
          passed
            ? undefined
            : tag(
                "failure",
                { type: "expect-failed", message: `${left} against ${right}` },
                xml(`${file}:${line}: expect ${text}`),
              ),
        ),
      ),
      ...(warnings.length > 0 ? [tag("system-err", {}, lines(warnings))] : []),
    ];
    return `  ${tag("testsuite", { name: file, ...counts([checked]) }, `\n${cases.map((one) => `    ${one}\n`).join("")}  `)}\n`;
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n${tag("testsuites", { name: "owt", ...counts(files) }, `\n${suites.join("")}`)}`;
}

export function sarif(files: Checked[]): string {
  const problems = located(files);
  const codes = [...new Set(problems.map(({ code }) => code))];
  const uriOf = (file: string) =>
    inRepository(file).startsWith("../") || isAbsolute(inRepository(file))
      ? pathToFileURL(file).href
      : inRepository(file).split("/").map(encodeURIComponent).join("/");
  const results = problems.map((problem) => ({
    ruleId: problem.code,
    ruleIndex: codes.indexOf(problem.code),
    level: problem.severity === "hint" ? "note" : problem.severity,
    // Square brackets would make a link, and braces a placeholder.
    message: {
      text: told(problem)
        .replace(/[[\]\\]/g, "\\$&")
        .replace(/[{}]/g, "$&$&"),
    },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: uriOf(problem.file) },
          region: {
            startLine: problem.line,
            startColumn: problem.column,
            endLine: problem.end_line,
            endColumn: problem.end_column,
          },
        },
      },
    ],
  }));
  const driver = { name: "owt", version, rules: codes.map((id) => ({ id, shortDescription: { text: CODES[id] } })) };
  return JSON.stringify(
    {
      $schema: "https://json.schemastore.org/sarif-2.1.0.json",
      version: "2.1.0",
      runs: [{ tool: { driver }, columnKind: "utf16CodeUnits", results }],
    },
    null,
    2,
  );
}

/** Workflow commands, which GitHub shows on the lines of a pull request. */
export function githubAnnotations(files: Checked[]): string[] {
  const escaped = (text: string, marks: RegExp) => text.replace(marks, encodeURIComponent);
  return located(files).map((problem) => {
    const { file, line, column, end_line, end_column, severity, code } = problem;
    const place = {
      file: inRepository(file),
      line,
      endLine: end_line,
      ...(line === end_line && { col: column, endColumn: end_column }),
      title: code,
    };
    const properties = Object.entries(place).map(([key, value]) => `${key}=${escaped(String(value), /[%\r\n:,]/g)}`);
    return `::${severity === "hint" ? "notice" : severity} ${properties.join(",")}::${escaped(printable(told(problem)), /%/g)}`;
  });
}
