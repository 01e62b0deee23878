// Notices changes on disk without the client's help, which some clients lack and none gives outside the workspace.
import { unwatchFile, watchFile } from "node:fs";

const INTERVAL_MS = 500;

/** It polls, because that also sees a file that is yet to be made, is replaced whole, or lies on a network drive. */
export class Watcher {
  private readonly watched = new Set<string>();

  constructor(private readonly onChange: (path: string) => void) {}

  add(path: string): void {
    if (this.watched.has(path) || path.includes("\0")) return;
    this.watched.add(path);
    watchFile(path, { interval: INTERVAL_MS, persistent: false }, (now, before) => {
      // A missing file is announced once, with no times at all.
      if (now.ctimeMs !== 0 || before.ctimeMs !== 0) this.onChange(path);
    });
  }

  keepOnly(isWanted: (path: string) => boolean): void {
    for (const path of this.watched) {
      if (isWanted(path)) continue;
      unwatchFile(path);
      this.watched.delete(path);
    }
  }
}
