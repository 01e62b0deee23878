import { groupBy, type Findings, type Outcome } from "@owt/core";
import { variantName } from "../scale.ts";
import { BLANK, text, type Table } from "../tables/table.ts";
import type { Section } from "./section.ts";

type Input = Outcome["inputs"][number];

const ownerOf = ({ path }: Input) => path.slice(0, Math.max(0, path.lastIndexOf(".")));
const propertyOf = ({ path }: Input) => path.slice(path.lastIndexOf(".") + 1);
const isOfComponent = (input: Input) => ownerOf(input).startsWith("components.");

export function inputsSection({ outcomes }: Findings): Section | undefined {
  const { inputs } = outcomes[0]!;
  const general: Table = {
    title: "Inputs",
    columns: [{ label: "Input" }, { label: "Value" }],
    rows: inputs.filter((input) => !isOfComponent(input)).map((input) => [text(input.path), text(input.text)]),
  };
  const tables = [general, componentsTable(inputs.filter(isOfComponent)), changesTable(outcomes)].filter(
    ({ rows }) => rows.length > 0,
  );
  return tables.length === 0 ? undefined : { id: "inputs", title: "Inputs", tables };
}

/** A row for each component or mode, which is far shorter than a row for each of their properties. */
function componentsTable(inputs: Input[]): Table {
  const properties = [...new Set(inputs.map(propertyOf))];
  return {
    title: "Components and failure modes",
    columns: [{ label: "" }, ...properties.map((label) => ({ label }))],
    rows: [...groupBy(inputs, ownerOf)].map(([owner, own]) => [
      text(owner.slice("components.".length)),
      ...properties
        .map((property) => own.find((input) => propertyOf(input) === property))
        .map((input) => (input ? text(input.text) : BLANK)),
    ]),
  };
}

function changesTable([base, ...variants]: Outcome[]): Table {
  const before = new Map(base!.inputs.map((input) => [input.path, input.text]));
  const rows = variants.flatMap((variant) => {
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
  return {
    title: "What each variant changes",
    columns: [{ label: "Variant" }, { label: "Input" }, { label: "Base" }, { label: "In the variant" }],
    rows,
  };
}
