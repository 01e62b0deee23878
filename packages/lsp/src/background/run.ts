// One task, stage by stage: check, estimate, simulate, sweep, draw. It goes through the same calls as the command.
import { basename } from "node:path";
import { setImmediate as nextTick, setTimeout as pause } from "node:timers/promises";
import { runHere, type Runner } from "@owt/core";
import type { Findings, FleetScenario, Outcome } from "@owt/fleet";
import { gridSize, hasErrors, load, sensitivityOf, Session, type Diagnostic, type Host, type Model } from "@owt/dsl";
import { version } from "../../../../package.json";
import { annotate } from "../annotations/annotate.ts";
import { headlineOf } from "../annotations/summary.ts";
import { problemsOf } from "../language/diagnostics.ts";
import type { Files } from "../files/files.ts";
import { positionOf } from "../files/places.ts";
import { trialsForEstimate, trialsOf, type Pace } from "./estimate.ts";
import type { Reply, Task } from "./messages.ts";

/** What is kept of a scenario from one task to the next. */
export interface RunCache {
  /** The last that had no errors. */
  scenario?: FleetScenario;
  pace?: Pace;
  /** Every case of it has been run. */
  finished?: { revision: number; session: Session };
  /** The findings of the finished session, its sweeps included. */
  findings?: Findings;
}

/** Sweeps and charts cannot stop half-way, so they wait for a lull in the typing. */
const DEBOUNCE_MS = 150;
const GRACE_MS = 300;
/** Loading the chart library again would cost more than waiting. */
const DRAWING_GRACE_MS = 2000;

let longestLoadMs = 0;

export class Run {
  private readonly stop = new AbortController();
  private readonly reads = new Set<string>();
  private readonly host: Host;
  private jobs: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly task: Task,
    files: Files,
    private readonly cache: RunCache,
    private readonly reply: (message: Reply) => void,
  ) {
    this.host = files.hostFor(task.path, (path) => this.reads.add(path));
  }

  cancel(): void {
    this.stop.abort();
  }

  async perform(): Promise<void> {
    try {
      const { finished } = this.cache;
      const session = finished?.revision === this.task.revision ? finished.session : await this.simulate();
      if (!session || !(await this.complete(session))) this.reply({ kind: "invalid" });
    } catch (error) {
      if (!this.stop.signal.aborted) this.reply({ kind: "failed", error: (error as Error).stack ?? String(error) });
    }
  }

  /** One job at a time, with a turn of the event loop before each, in which word to stop can arrive. */
  private readonly runner: Runner = (job) => {
    const result = this.jobs.then(() => this.checkpoint()).then(() => runHere(job));
    this.jobs = result.catch(() => undefined);
    return result;
  };

  private async checkpoint(): Promise<void> {
    await nextTick();
    this.stop.signal.throwIfAborted();
  }

  /** A new thread would have to read the data again, so the longer that took, the longer this one is waited for. */
  private allow(ms: number): void {
    this.reply({ kind: "grace", ms: Math.max(ms, longestLoadMs) });
  }

  private async simulate(): Promise<Session | undefined> {
    const { cache } = this;
    cache.finished = cache.findings = undefined;
    const model = await this.check();
    if (hasErrors(model.diagnostics)) return undefined;

    const scenarios = model.cases.map(({ scenario }) => scenario!);
    cache.scenario = scenarios[0];
    await this.estimate(model, trialsForEstimate(scenarios, cache.pace));

    const started = performance.now();
    const session = new Session(model, this.runner);
    const outcomes = await this.outcomesOf(session);
    cache.pace = { trials: trialsOf(scenarios), ms: performance.now() - started };
    this.sendProblems(session.diagnostics, model);
    if (!outcomes) return undefined;
    this.sendFigures(model, outcomes);
    cache.finished = { revision: this.task.revision, session };
    return session;
  }

  private async check(): Promise<Model> {
    const started = performance.now();
    const model = await load(this.task.path, this.host, { sweeps: false });
    longestLoadMs = Math.max(longestLoadMs, performance.now() - started);
    this.reply({ kind: "checked", reads: [...this.reads], sources: model.cases.flatMap(({ sources }) => sources) });
    this.sendProblems(model.diagnostics, model);
    this.allow(GRACE_MS);
    return model;
  }

  private async estimate(whole: Model, trials: number | undefined): Promise<void> {
    if (trials === undefined) return;
    await this.checkpoint();
    const model = await load(this.task.path, this.host, { sweeps: false, trials });
    const outcomes = hasErrors(model.diagnostics) ? undefined : await this.outcomesOf(new Session(model, this.runner));
    if (!outcomes) return;
    this.sendFigures(model, outcomes, trials);
    if (!this.task.report) return;
    // A few trials cannot judge an `expect`. The warnings are the full run's, which has no warning of too few trials.
    const warnings = whole.diagnostics.filter(({ severity }) => severity === "warning").map(({ message }) => message);
    const unjudged = outcomes.map((outcome) => ({ ...outcome, verdicts: [] }));
    await this.draw({ ...this.about, outcomes: unjudged, units: model.units, warnings }, true);
  }

  private async outcomesOf(session: Session): Promise<Outcome[] | undefined> {
    const outcomes: (Outcome | undefined)[] = [];
    for (const item of session.model.cases) {
      await this.checkpoint();
      outcomes.push(await session.outcome(item, { brief: !this.task.report }));
    }
    return outcomes.every((outcome) => outcome !== undefined) ? outcomes : undefined;
  }

  /** Checks the sweeps, and runs them only for a report. False if they are at fault. */
  private async complete(finished: Session): Promise<boolean> {
    const { task, cache } = this;
    const [wanted, sweeps] = [task.report || task.exports.length > 0, finished.model.axes.length > 0];
    if (!wanted && !sweeps) return true;
    await pause(DEBOUNCE_MS, undefined, { signal: this.stop.signal });
    this.allow(GRACE_MS);

    if (!cache.findings) {
      const session = sweeps ? new Session(await load(task.path, this.host), this.runner) : finished;
      const findings = wanted ? await session.findings(this.about) : undefined;
      await this.checkpoint();
      const known = (one: Diagnostic) =>
        finished.diagnostics.some(({ span, message }) => span.start === one.span.start && message === one.message);
      this.sendProblems([...finished.diagnostics, ...session.diagnostics.filter((one) => !known(one))], session.model);
      if (hasErrors(session.diagnostics)) return false;
      cache.findings = findings;
    }
    if (task.report) await this.draw(cache.findings!, false);
    if (task.exports.length > 0) await this.export(finished, cache.findings!);
    return true;
  }

  /** With the tornado, as `owt report` has it. That takes two runs for each input, so the panel goes without. */
  private async export(session: Session, findings: Findings): Promise<void> {
    const result = findings.outcomes[0]!.results.lcoe?.mean === Infinity ? "availability" : undefined;
    const sensitivity = await sensitivityOf(new Session(session.model, this.runner), { result });
    this.allow(DRAWING_GRACE_MS);
    const { reportPage, reportWorkbook } = await import("@owt/report/documents");
    for (const format of this.task.exports) {
      const content = await (format === "html" ? reportPage : reportWorkbook)({ ...findings, sensitivity });
      this.reply({ kind: "export", format, content: Buffer.from(content).toString("base64") });
    }
  }

  private async draw(findings: Findings, estimate: boolean): Promise<void> {
    await this.checkpoint();
    this.allow(DRAWING_GRACE_MS);
    const { reportBody, REPORT_CSS } = await import("@owt/report/documents");
    this.reply({ kind: "report", estimate, body: await reportBody(findings), css: REPORT_CSS });
    this.allow(GRACE_MS);
  }

  private get about(): Pick<Findings, "file" | "version"> {
    return { file: basename(this.task.path), version };
  }

  private sendProblems(diagnostics: Diagnostic[], model: Model): void {
    this.reply({ kind: "problems", problems: problemsOf(diagnostics, model, this.task) });
  }

  private sendFigures(model: Model, outcomes: Outcome[], estimateTrials?: number): void {
    const annotations = annotate(model, outcomes, estimateTrials);
    const first = model.axes[0]?.sweep.span;
    this.reply({
      kind: "figures",
      estimate: estimateTrials !== undefined,
      annotations,
      headline: headlineOf(outcomes[0]!, model.units),
      grid: first && { position: positionOf(first.source, first.start), points: gridSize(model.axes) },
    });
  }
}
