// What the panel's page is told.
import type { Status } from "@owt/lsp/protocol";

export type PanelState = Status["state"] | "closed";

export interface ToPage {
  uri: string;
  state: PanelState;
  /** Absent where only the state has changed. */
  report?: { body: string; css: string };
}

/** What VS Code keeps of the page over a reload. */
export interface Kept {
  uri?: string;
  /** How far the report of each scenario was scrolled. */
  scrolls: Record<string, number>;
}
