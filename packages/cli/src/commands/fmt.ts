import type { Command } from "commander";

export function addFmt(program: Command): void {
  void program;
}
