// Where a user's names stand in the paths of results.

/** Stands for a system or a tag, which is no block. */
export const GROUP = "group";

/**
 * Each path whose last `*` is a name, with the blocks that it may be, the likeliest first. A number stands for that step
 * of the path. With `…` another step must follow, since a mode may be named like the figure that ends a path.
 */
const NAMED = Object.entries({
  "criticality.*.…": ["components.1", GROUP],
  "criticality.*.*.…": ["components.1.2"],
  "risk.*.…": ["components.1", GROUP],
  "impact.*.…": ["components.1", "maintenance.1"],
  "impact.*.*.…": ["components.1.2"],
  "downtime.component.*": ["components.2"],
  "vessels.*": ["logistics.1"],
  "history.*.…": ["history.components.1", "components.1"],
  "history.*.*.…": ["history.components.1.modes.2", "history.modes.2"],
  "history.*.*.*.…": ["history.components.3", "components.3"],
  "study.*.predictions.*": ["study.1.predict.3"],
}).map(([path, blocks]) => ({ pattern: path.split("."), blocks: blocks.map((block) => block.split(".")) }));

/** The paths of the blocks that the step at `index` may name. */
export function blocksNamedAt(steps: readonly { text: string }[], index: number): string[][] {
  const fits = (word: string, i: number) => (/^[*…]$/.test(word) ? i < steps.length : word === steps[i]?.text);
  const found = NAMED.find(({ pattern }) => pattern.lastIndexOf("*") === index && pattern.every(fits));
  return found?.blocks.map((path) => path.map((word) => (/^\d$/.test(word) ? steps[+word]!.text : word))) ?? [];
}
