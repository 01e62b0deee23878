import type { Reporter } from "../diagnostics/reporter.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { LIMITS } from "../source/limits.ts";
import type { Document, Variant } from "../syntax/tree.ts";

/** For each variant that can be built: its ancestors, the furthest first, and then itself. */
export function variantChains({ statements, damaged }: Document, report: Reporter): Variant[][] {
  const variants = statements.filter((statement) => statement.kind === "variant");
  const excess = variants[LIMITS.variants];
  if (excess) {
    const message = `The file has over ${LIMITS.variants} variants.`;
    report.error("too-large", excess.name.span, message, "Use `sweep`, or split the file.");
    return [];
  }
  const byName = new Map<string, Variant>();
  for (const variant of variants) {
    const first = byName.get(variant.name.text);
    if (!first) byName.set(variant.name.text, variant);
    else
      report.error(
        "duplicate",
        variant.name.span,
        `There are two variants called "${variant.name.text}".`,
        "Rename one.",
        { related: [{ span: first.name.span, message: "This is the first." }] },
      );
  }
  return [...byName.values()].flatMap((variant) => {
    const chain = [variant];
    for (let from = variant.from; from; from = chain[0]!.from) {
      const parent = byName.get(from.text);
      if (!parent) {
        const others = [...byName.keys()].filter((name) => name !== chain[0]!.name.text);
        const misspelt = statements.some(
          (one) => one.kind === "block" && one.label?.text === from!.text && one.head[0].text !== "site",
        );
        if (!damaged && !misspelt)
          report.error("unknown-name", from.span, `There is no variant "${from.text}".`, ...didYouMean(from, others));
        return [];
      }
      if (chain.includes(parent)) {
        const first = variants.find((one) => chain.slice(0, chain.indexOf(parent) + 1).includes(one))!;
        report.error(
          "circular",
          first.from!.span,
          `Variant "${first.name.text}" comes from itself, in the end.`,
          "Remove one `from`.",
        );
        return [];
      }
      chain.unshift(parent);
    }
    return [chain];
  });
}
