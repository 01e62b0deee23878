import { distinct, missingInputs, type Contract, type Scenario } from "@owt/core";
import { Builder, type BlockDefinition } from "../../building/builder.ts";
import { REPORTED } from "../../diagnostics/reporter.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import { Block } from "../../inputs/inputs.ts";
import { allParts, wordOf } from "../../syntax/tree.ts";
import { checkEndOfTerm } from "./end-of-term.ts";
import { CONTRACT } from "./schema.ts";

export const contract: BlockDefinition = {
  schema: CONTRACT,
  build: (builder, earlier) => ({
    contract: builder.root.has("contract") ? buildContract(builder, earlier) : undefined,
  }),
  check: checkContract,
};

function buildContract(builder: Builder, earlier: Partial<Scenario>): Contract {
  const { root, read } = builder;
  const block = root.part("contract");
  if (!block.has("guarantee")) builder.unused(block, "cap", "without `guarantee`", "Add that, or remove this.");
  else builder.needs(block, "cap", "fee", "`cap` is a share of the `fee`, and there is none.");
  return {
    termYears: read.number(block, "term"),
    feePerYear: read.money(block, "fee") ?? 0,
    covers: block.has("covers") ? coveredIds(builder, block, earlier) : undefined,
    guarantee: read.uncertain(block, "guarantee"),
    cap: read.uncertain(block, "cap"),
  };
}

function coveredIds(builder: Builder, block: Block, { modes, tasks }: Partial<Scenario>): string[] {
  const names = builder.read.names(block, "covers");
  // A mode that is at fault is missing from the list, and would seem misspelt here.
  if (!modes || !tasks || !builder.isSound) throw REPORTED;
  const jobs = [
    ...modes.map(({ id, name, component, system, tags }) => ({
      id,
      names: [name, component, system ?? [], tags].flat(),
    })),
    ...tasks.map(({ id, name }) => ({ id, names: [name] })),
  ];
  const known = distinct(jobs.flatMap((job) => job.names));
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    const list = block.bindings.get("covers")!.expr;
    const span = allParts(list).find((part) => wordOf(part) === unknown)?.span ?? list.span;
    const message = `\`${unknown}\` covers nothing: no mode, component, system, tag or task has that name.`;
    builder.report.fail("empty-selection", span, message, ...didYouMean({ text: unknown, span }, known));
  }
  return jobs.filter((job) => job.names.some((name) => names.includes(name))).map(({ id }) => id);
}

function checkContract(builder: Builder, scenario: Scenario): void {
  const { root, report } = builder;
  const { contract, currency = "EUR" } = scenario;
  if (!contract) return;
  const block = root.part("contract");
  if (scenario.logistics) checkEndOfTerm(builder, scenario);
  const missing = contract.guarantee === undefined ? [] : missingInputs(scenario, ["energy", "price"]);
  if (missing.length > 0)
    report.error(
      "missing-property",
      block.nameSpan("guarantee"),
      `Damages are paid for lost energy at its price, so \`guarantee\` needs ${missing.join(" and ")}.`,
      "Add that to the scenario, or remove the guarantee.",
    );
  if (!block.has("fee") && contract.termYears === undefined)
    report.warn(
      "implausible",
      block.span,
      "This contract has neither a `fee` nor a `term`, so what it covers is free for the farm's whole life.",
      `Add its fee, or for a warranty its term. Write \`fee = 0 ${currency}/farm/yr\` if this is meant.`,
    );
}
