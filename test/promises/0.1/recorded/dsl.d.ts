export interface LoadOptions {
    /** To use in place of the file's contents. The file need not exist; other paths are still relative to it. */
    text?: string;
    trials?: number;
    seed?: number | string;
    /** Nothing outside this folder is read. */
    root?: string;
}
export interface Diagnostic {
    severity: "error" | "warning" | "hint";
    code: string;
    file: string;
    /** From 1. */
    line: number;
    column: number;
    message: string;
    remedy: string;
}
export interface Expectation {
    /** Null for the scenario itself. */
    variant: string | null;
    line: number;
    text: string;
    passed: boolean;
    /** Both sides, with their unit. */
    left: string;
    right: string;
}
export type Statistics = {
    unit: string;
} & Record<"mean" | "sd" | "se" | "best" | "worst" | `p${1 | 5 | 10 | 25 | 50 | 75 | 90 | 95 | 99}`, number>;
/** What `owt run --json` prints. Only the fields that most scripts need are typed. */
export interface Run {
    schema: number;
    /** The scenario itself, then its variants. */
    scenarios: {
        variant: string | null;
        results: Partial<Record<string, Statistics>>;
        [field: string]: unknown;
    }[];
    diagnostics: Diagnostic[];
    [field: string]: unknown;
}
/** A scenario with no errors. Nothing is run until it is asked for, and then only once. */
export interface ScenarioFile {
    variants: string[];
    /** Warnings and hints, those that running has found so far included. */
    readonly diagnostics: Diagnostic[];
    /** As `owt eval`: `lcoe.p90 in EUR/MWh`. */
    evaluate(expression: string, options?: {
        variant?: string;
    }): Promise<number>;
    /** Judges every `expect`. One that fails is no error. */
    check(): Promise<Expectation[]>;
    run(): Promise<Run>;
}
/** For a fault in a file or an expression. */
export declare class ScenarioError extends Error {
    readonly diagnostics: Diagnostic[];
    constructor(diagnostics: Diagnostic[]);
}
/** Reads and checks a `.owt` file, with the files that it names. */
export declare function load(path: string, options?: LoadOptions): Promise<ScenarioFile>;
