// What the server and the VS Code extension say to each other beyond the Language Server Protocol.

export interface InitializationOptions {
  /** False confines all reading to the workspace's folders. */
  trusted?: boolean;
  /** True where the client has the commands that lenses and completions name. */
  commands?: boolean;
}

export const SHOW_RESULTS = "owt.showResults";
export const LIBRARY_SCHEME = "owt";

/** To the client, whenever the figures of an open scenario are made or go out of date. */
export const STATUS = "owt/status";
export interface Status {
  uri: string;
  version: number;
  /** `invalid` is a fault in the scenario, and `failed` one of ours. */
  state: "running" | "estimate" | "ready" | "invalid" | "failed";
  /** The one figure that says most. */
  headline?: string;
  /** The URIs of the files that it reads. */
  reads: string[];
}

/** To the server: the scenario whose report is on show, or none. */
export const FOLLOW = "owt/follow";
export interface Follow {
  uri?: string;
}

/** To the client, for the scenario that it follows. */
export const REPORT = "owt/report";
export interface Report {
  uri: string;
  body: string;
  css: string;
  estimate: boolean;
}

/** A request for a report's bytes, in base 64. The answer is null if the scenario has errors. */
export const EXPORT = "owt/export";
export interface Export {
  uri: string;
  format: "html" | "xlsx";
}
