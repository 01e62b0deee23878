// Says why an equation has no solution, and what was tried.
import { fullMessage, type Reporter } from "../../diagnostics/reporter.ts";
import type { Expect } from "../../syntax/tree.ts";
import { isLevel, nearestZero, type Bracket } from "./curve.ts";
import type { Probe, Probes } from "./probes.ts";
import type { Search } from "./search.ts";
import type { Unknown } from "./unknown.ts";

const sidesOf = ({ left, right }: Probe) => `${left} against ${right}`;

export function describeJump([low, high]: Bracket<Probe>, { name, show }: Unknown): string {
  const [from, to] = [show(low.x), show(high.x)];
  const [before, after] = low.right === high.right ? [low.left, high.left] : [sidesOf(low), sidesOf(high)];
  return from === to
    ? `The result jumps from ${before} to ${after} as \`${name}\` passes ${from}.`
    : `The result is ${before} where \`${name}\` is ${from}, and ${after} where it is ${to}.`;
}

export function reportNoSolution(
  probes: Probes,
  { jumps: [jump], refused }: Search<Probe>,
  unknown: Unknown,
  { span, comparison }: Expect,
  report: Reporter,
): never {
  const { name, show } = unknown;
  const { points } = probes;
  const best = nearestZero(points);
  const tried = `from ${show(points[0]!.x)} to ${show(points.at(-1)!.x)}`;
  const fail = (message: string, remedy: string) => report.fail("no-solution", span, message, remedy);
  if (jump)
    fail(
      `There is no value ${tried} at which this holds exactly. ${describeJump(jump, unknown)}`,
      jump[0].isUnmeasured
        ? "Use more trials: with so few, one of them can make such a jump."
        : "For the last value on one side of the jump, write `<=` or `>=`.",
    );

  // A value that the checks refuse is never run, and is the plain end of the input's range.
  const faults = refused.flatMap((x) => {
    const fault = probes.diagnostics.get(x)?.find(({ severity }) => severity === "error");
    return fault ? [` At ${show(x)} the scenario is in error: ${fullMessage(fault)}`] : [];
  });
  if (Number.isFinite(best.gap) && points.every((point) => isLevel(point, best)))
    fail(
      `\`${name}\` has no effect on this ${tried}, so there is no value to give.${faults.join("")}`,
      probes.movesBase
        ? `It changes in \`base\` too. To change it in the variant alone, write \`${name} = old\` there.`
        : "Solve for an input that it depends on. If only a variant reads this one, name that variant.",
    );
  const holds = points.some(({ gap }) => gap !== 0 && gap > 0 === comparison.startsWith(">"));
  const finding =
    comparison !== "==" && holds
      ? `This holds at every value of \`${name}\` that was tried, ${tried}, so there is no value at which it turns.`
      : `There is no value of \`${name}\` ${tried} at which this holds.`;
  const nearest = Number.isFinite(best.gap) ? `It comes nearest at ${show(best.x)}:` : "Throughout, it is";
  return fail(
    `${finding} ${nearest} ${sidesOf(best)}.${faults.join("")}`,
    "Change the target, or solve for another input. The search starts from the value in the file.",
  );
}
