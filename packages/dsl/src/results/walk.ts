import { missingInputs, type Figure, type Need } from "@owt/core";
import type { FleetScenario } from "@owt/fleet";
import type { Reporter } from "../diagnostics/reporter.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { quantity, type Operand, type Quantity } from "../evaluation/values.ts";
import { textOf } from "../source/source.ts";
import type { Path, Step } from "../syntax/tree.ts";
import { resultUnit } from "../units/parse-unit.ts";

/** A step that could come next in a result's path. */
export interface Offer {
  name: string;
  help?: string;
  unit?: string;
}

/** Names, or a catalogue that describes each. */
type Choices<N extends string> = readonly N[] | Readonly<Record<N, Omit<Offer, "name">>>;

const offersOf = <N extends string>(choices: Choices<N>): (Offer & { name: N })[] =>
  Array.isArray(choices)
    ? choices.map((name: N) => ({ name }))
    : (Object.entries(choices) as [N, Offer][]).map(([name, { help, unit }]) => ({ name, help, unit }));

/** Walks a path one step at a time, and says what could have come where it goes wrong. */
export class Walk {
  /** All that has been tried in the place of the next step. */
  offers: Offer[] = [];
  at = 0;
  /** Set to read one batch of the trials in place of all. */
  batch?: number;

  constructor(
    readonly path: Path,
    readonly scenario: FleetScenario,
    readonly report: Reporter,
    private args?: Operand[],
  ) {}

  get next(): Step | undefined {
    return this.path.steps[this.at];
  }

  /** Takes the next step if it is one of `choices`. */
  maybe<N extends string>(choices: Choices<N>): N | undefined {
    const offers = offersOf(choices);
    const found = offers.find(({ name }) => name === this.next?.text)?.name;
    if (found === undefined) this.offers.push(...offers);
    else [this.at, this.offers] = [this.at + 1, []];
    return found;
  }

  /** `otherwise` is the remedy where there is nothing to choose from. */
  take<N extends string>(choices: Choices<N>, otherwise = "Add components first."): N {
    const found = this.maybe(choices);
    if (found !== undefined) return found;
    const [step, names] = [this.next, [...new Set(this.offers.map(({ name }) => name))]];
    const before = this.path.steps
      .slice(0, this.at)
      .map(({ text }) => text)
      .join(".");
    const [remedy, fix] = didYouMean(
      step ?? { text: "", span: this.path.span },
      names,
      names.length > 0 ? undefined : otherwise,
    );
    if (!step) return this.report.fail("unknown-name", this.path.span, `\`${before}\` needs another part.`, remedy);
    return this.report.fail("unknown-name", step.span, `\`${before}\` has no \`${step.text}\`.`, remedy, fix);
  }

  /** The one argument of a result that is called. `example` shows a call. */
  argument(example: string): Operand {
    const [first, extra] = this.args ?? [];
    if (!first || extra)
      this.report.fail("bad-arguments", this.path.span, "This takes one argument.", `Write it as in \`${example}\`.`);
    this.args = undefined;
    return first;
  }

  need(needs: readonly Need[]): void {
    const missing = missingInputs(this.scenario, needs);
    if (missing.length > 0) this.lack(missing.join(" and "));
  }

  lack(what: string, remedy = "Add that to the scenario."): never {
    return this.report.fail("missing-input", this.path.span, `\`${textOf(this.path.span)}\` needs ${what}.`, remedy);
  }

  /** Ends the path. No value means that the case has not been run yet. */
  give({ unit }: Pick<Figure, "unit">, value: number | undefined): Quantity {
    if (this.next) this.take([], "Remove it.");
    if (this.args)
      this.report.fail(
        "bad-arguments",
        this.path.span,
        "This is a result, and not a function.",
        "Remove the brackets after it.",
      );
    return quantity(value ?? NaN, resultUnit(unit, this.scenario.currency));
  }
}

export const unique = (names: (string | undefined)[]): string[] => [
  ...new Set(names.filter((name) => name !== undefined)),
];
