// Months by their names, as seasons and campaigns give them.
import { MONTHS } from "@owt/core";
import { Builder } from "../../building/builder.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import { Block } from "../../inputs/inputs.ts";

/** Each from 0. A month may be written in full, or by its first three letters. */
export function monthsOf({ read, report }: Builder, block: Block, property: string): number[] {
  return read.names(block, property).map((name) => {
    const month = MONTHS.findIndex((one) => one === name.toLowerCase() || one.slice(0, 3) === name.toLowerCase());
    if (month >= 0) return month;
    const [remedy] = didYouMean({ text: name, span: block.span }, MONTHS);
    return report.fail("unknown-name", block.spanOf(property), `\`${name}\` is not a month.`, remedy);
  });
}

export function seasonOf(builder: Builder, block: Block): [from: number, to: number] | undefined {
  if (!block.has("season")) return undefined;
  const months = monthsOf(builder, block, "season");
  if (months.length !== 2)
    builder.report.fail(
      "wrong-type",
      block.spanOf("season"),
      "`season` takes its first month and its last.",
      "Write it as in `[may, september]`.",
    );
  return months as [number, number];
}
