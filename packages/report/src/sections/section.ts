import type { Chart } from "../charts/chart.ts";
import type { Table } from "../tables/table.ts";

/** A part of a report, and a sheet of its workbook. */
export interface Section {
  /** The anchor on the page. */
  id: string;
  /** Also the sheet's name: ours, never the user's, and of 31 letters at most. */
  title: string;
  headlines?: Headline[];
  /** What to know before reading on. */
  notes?: Table["notes"];
  charts?: Chart[];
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
