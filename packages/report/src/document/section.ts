import type { Findings } from "@owt/fleet";
import type { Chart } from "../charts/chart.ts";
import type { Table } from "./table.ts";

/** All that is said of one file. */
export interface ReportDocument {
  /** The site's name. */
  title?: string;
  file: string;
  /** Of owt. */
  version: string;
  about?: string;
  /** The details come last, but nobody should read the figures without knowing of them. */
  cautions: { section: string; text: string }[];
  sections: Section[];
}

/** `brief` is what fits a terminal: no finer tables, and long rankings cut short. */
export type Detail = "brief" | "full";

/** What one subject has to say, if anything. */
export type Subject = (findings: Findings, detail: Detail) => Section | Section[] | undefined;

/** How many rows of a ranking to show. */
export const rowsFor = (detail: Detail, brief = 10): number => (detail === "brief" ? brief : Infinity);

/** A part of a report, and a sheet of its workbook. */
export interface Section {
  /** The anchor on the page. */
  id: string;
  /** Also the sheet's name: ours, never the user's, and of 31 letters at most. */
  title: string;
  /** Shown in place of the title. It may hold the user's text. */
  heading?: string;
  headlines?: Headline[];
  /** What to know before reading on. */
  notes?: Table["notes"];
  /** Made only for a format that draws them. */
  charts?(): Chart[];
  tables: Table[];
  /** Tables that spell out a chart, or a shortened table. The page folds them away. */
  folded?: Table[];
}

export interface Headline {
  label: string;
  value: string;
  unit: string;
  detail?: string;
}

export const present = <T>(...items: (T | undefined | false)[]): T[] =>
  items.filter((item) => item !== undefined && item !== false) as T[];
