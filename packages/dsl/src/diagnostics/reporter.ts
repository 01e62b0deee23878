import type { Span } from "../source/source.ts";
import type { Code } from "./codes.ts";

export type Severity = "error" | "warning" | "hint";

export interface Fix {
  title: string;
  span: Span;
  text: string;
}

export interface Diagnostic {
  severity: Severity;
  code: Code;
  span: Span;
  message: string;
  remedy: string;
  fixes?: Fix[];
  related?: { span: Span; message: string }[];
  /** The variant or sweep point that shows it, where the scenario itself does not. */
  context?: string;
}

export type Extra = Pick<Diagnostic, "fixes" | "related">;

export const replaceWith = (span: Span, ...texts: string[]): Extra => ({
  fixes: texts.map((text) => ({ title: text === "" ? "Remove it" : `Change to \`${text.trim()}\``, span, text })),
});

export const insertAt = (span: Span, text: string, title: string): Extra => ({ fixes: [{ title, span, text }] });

/** Thrown once a fault has been reported, to abandon whatever depends on it without a second message. */
export const REPORTED = new Error("Reported already");

/** Swallows a fault that has been reported, and throws any other error again. */
export function ignoreReported(error: unknown): undefined {
  if (error !== REPORTED) throw error;
}

/** The result of `attempt`, or undefined if it met a reported fault. */
export function unlessReported<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch (error) {
    return ignoreReported(error);
  }
}

/** Collects diagnostics. The same fault, met again in another variant, is listed once. */
export class Reporter {
  /** Repeats are counted too, so that a variant can tell that it shares a fault of the scenario. */
  errorCount = 0;
  private silent = false;
  private earlier?: Reporter;

  constructor(
    private readonly context?: string,
    private readonly found = new Map<string, Diagnostic>(),
  ) {}

  get diagnostics(): Diagnostic[] {
    return [...this.found.values()];
  }

  /** Gives a reporter that adds to the same list, but counts its own errors. */
  within(context?: string): Reporter {
    return new Reporter(context, this.found);
  }

  /** Leaves out the warnings that `earlier` has given. */
  after(earlier: Reporter): this {
    this.earlier = earlier;
    return this;
  }

  /** Drops all later diagnostics, for a file so broken that they would be noise. */
  silence(): void {
    this.silent = true;
  }

  add(diagnostic: Diagnostic): void {
    if (diagnostic.severity === "error") this.errorCount++;
    const { code, span, message } = diagnostic;
    const key = `${span.source.path} ${span.start} ${span.data?.line} ${code} ${message}`;
    if (this.silent || this.found.has(key)) return;
    if (diagnostic.severity !== "error" && this.earlier?.found.has(key)) return;
    // The span of a value from a data file is the file's name, which no fix should touch.
    this.found.set(key, { context: this.context, ...diagnostic, ...(span.data && { fixes: [] }) });
  }

  error(code: Code, span: Span, message: string, remedy: string, extra: Extra = {}): void {
    this.add({ severity: "error", code, span, message, remedy, ...extra });
  }

  warn(code: Code, span: Span, message: string, remedy: string, extra: Extra = {}): void {
    this.add({ severity: "warning", code, span, message, remedy, ...extra });
  }

  hint(code: Code, span: Span, message: string, remedy: string): void {
    this.add({ severity: "hint", code, span, message, remedy });
  }

  fail(code: Code, span: Span, message: string, remedy: string, extra: Extra = {}): never {
    this.error(code, span, message, remedy, extra);
    throw REPORTED;
  }
}

/** Gives the message with the data file's line and the variant's name, where they apply. */
export function fullMessage({ span: { data }, message, context }: Diagnostic): string {
  return `${data ? `${data.file}${data.line ? `:${data.line}` : ""}: ` : ""}${message}${context ? ` (In ${context}.)` : ""}`;
}
