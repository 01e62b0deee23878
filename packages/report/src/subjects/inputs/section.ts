import { groupBy } from "@owt/core";
import type { Findings, Outcome } from "@owt/fleet";
import { grouped, variantName } from "../../document/scale.ts";
import { present, type Detail, type Section } from "../../document/section.ts";
import { BLANK, text, type Cell, type Table } from "../../document/table.ts";

type Input = Outcome["inputs"][number];

/** One selector can change hundreds of inputs, which would fill many pages. */
const MOST_CHANGES = 6;
const CHANGE_COLUMNS = [{ label: "Variant" }, { label: "Input" }, { label: "Base" }, { label: "In the variant" }];

const ownerOf = ({ path }: Input) => path.slice(0, Math.max(0, path.lastIndexOf(".")));
const propertyOf = ({ path }: Input) => path.slice(path.lastIndexOf(".") + 1);
const isOfComponent = (input: Input) => ownerOf(input).startsWith("components.");

export function inputsSection({ outcomes }: Findings, detail: Detail): Section | undefined {
  if (detail === "brief") return undefined;
  const { inputs } = outcomes[0]!;
  const general: Table = {
    title: "Inputs",
    columns: [{ label: "Input" }, { label: "Value" }],
    rows: inputs.filter((input) => !isOfComponent(input)).map((input) => [text(input.path), text(input.text)]),
  };
  const changes = changesOf(outcomes);
  const cut = changes.some((rows) => rows.length > MOST_CHANGES);
  const brief = changes.flatMap((rows) =>
    rows.length > MOST_CHANGES
      ? [
          ...rows.slice(0, MOST_CHANGES - 1),
          [rows[0]![0]!, text(`and ${grouped(rows.length - MOST_CHANGES + 1)} more`, "dim"), BLANK, BLANK],
        ]
      : rows,
  );
  const tables = [
    general,
    componentsTable(inputs.filter(isOfComponent)),
    { title: "What each variant changes", columns: CHANGE_COLUMNS, rows: brief },
  ].filter(({ rows }) => rows.length > 0);
  const folded = cut ? [{ title: "Every change, in full", columns: CHANGE_COLUMNS, rows: changes.flat() }] : [];
  return tables.length === 0 ? undefined : { id: "inputs", title: "Inputs", tables, folded };
}

/** A row for each component or mode. The properties that few of them have share the last column. */
function componentsTable(inputs: Input[]): Table {
  const owners = groupBy(inputs, ownerOf);
  const common = [...groupBy(inputs, propertyOf)]
    .filter(([, given]) => given.length * 2 >= owners.size)
    .map(([property]) => property);
  const isRare = (input: Input) => !common.includes(propertyOf(input));
  const rare = inputs.some(isRare);
  return {
    title: "Components and failure modes",
    columns: present({ label: "Name" }, ...common.map((label) => ({ label })), rare && { label: "Others" }),
    rows: [...owners].map(([owner, own]) =>
      present(
        text(owner.slice("components.".length)),
        ...common.map((property) => text(own.find((input) => propertyOf(input) === property)?.text ?? "")),
        rare &&
          text(
            own
              .filter(isRare)
              .map((input) => `${propertyOf(input)} = ${input.text}`)
              .join("; "),
          ),
      ),
    ),
  };
}

/** The rows of each variant. */
function changesOf([base, ...variants]: Outcome[]): Cell[][][] {
  const before = new Map(base!.inputs.map((input) => [input.path, input.text]));
  return variants.map((variant) => {
    const kept = new Set(variant.inputs.map(({ path }) => path));
    const changes = [
      ...variant.inputs.filter((input) => before.get(input.path) !== input.text),
      ...[...before.keys()].filter((path) => !kept.has(path)).map((path) => ({ path, text: "none" })),
    ];
    return changes.map(({ path, text: value }) => [
      text(variantName(variant)),
      text(path),
      text(before.get(path) ?? "not set", "dim"),
      text(value),
    ]);
  });
}
