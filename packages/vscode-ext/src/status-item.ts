// In the status bar: work in progress, and then the figure that says most.
import { SHOW_RESULTS, type Status } from "@owt/lsp/protocol";
import { Disposable, StatusBarAlignment, window } from "vscode";
import { isScenario, type Server } from "./server.ts";

function wording({
  state,
  headline,
}: Pick<Status, "state" | "headline">): [text: string, tooltip: string, command: string] {
  switch (state) {
    case "running":
      return ["$(sync~spin) owt: running", "The scenario is being run.", SHOW_RESULTS];
    case "estimate":
      return [
        "$(sync~spin) owt: refining",
        "The figures on show are a first estimate. The full run is under way.",
        SHOW_RESULTS,
      ];
    case "ready":
      return [`$(graph) ${headline ?? "owt"}`, "Show the results", SHOW_RESULTS];
    case "invalid":
      return [
        "$(error) owt: errors",
        "There are no results until the errors are mended.",
        "workbench.actions.view.problems",
      ];
    case "failed":
      return [
        "$(warning) owt: failed",
        "The output channel says why. Click to restart the language server.",
        "owt.restartServer",
      ];
  }
}

export function showStatus(server: Server): Disposable {
  const item = window.createStatusBarItem("owt.status", StatusBarAlignment.Left);
  item.name = "owt";
  const update = () => {
    const document = window.activeTextEditor?.document;
    if (!isScenario(document)) return item.hide();
    [item.text, item.tooltip, item.command] = wording(
      server.statuses.get(document.uri.toString()) ?? { state: "running" },
    );
    item.show();
  };
  update();
  return Disposable.from(item, server.onStatus.event(update), window.onDidChangeActiveTextEditor(update));
}
