import { SHOW_RESULTS } from "@owt/lsp/protocol";
import { commands, Uri, window, workspace, type ExtensionContext } from "vscode";
import { shareDataBuffers } from "./data-buffers.ts";
import { exportReport } from "./export-report.ts";
import { ResultsPanel } from "./panel.ts";
import { isScenario, Server } from "./server.ts";
import { showStatus } from "./status-item.ts";

let running: Server | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const server = (running = new Server(context));
  const panel = new ResultsPanel(server, context);

  /** A lens names its scenario, and so does an editor's menu. Otherwise it is the one in sight. */
  const onScenario = (action: (uri: Uri) => unknown) => (given: unknown) => {
    const named = workspace.textDocuments.find(({ uri }) => uri.toString() === String(given));
    const uri = [named, window.activeTextEditor?.document].find(isScenario)?.uri ?? panel.uri;
    return uri ? action(uri) : void window.showInformationMessage("Open a scenario first: a file that ends in .owt.");
  };

  context.subscriptions.push(
    showStatus(server),
    shareDataBuffers(server),
    commands.registerCommand(
      SHOW_RESULTS,
      onScenario((uri) => panel.show(uri)),
    ),
    commands.registerCommand(
      "owt.exportReport",
      onScenario((uri) => exportReport(server, uri)),
    ),
    commands.registerCommand("owt.newScenario", () => newScenario(context)),
    commands.registerCommand("owt.restartServer", () =>
      server.client.isRunning() ? server.client.restart() : server.client.start(),
    ),
  );
  await server.client.start();
}

export async function deactivate(): Promise<void> {
  if (running?.client.isRunning()) await running.client.stop();
}

/** It starts unsaved, so that nothing of the user's can be overwritten. */
async function newScenario({ extensionUri }: ExtensionContext): Promise<void> {
  const starter = await workspace.fs.readFile(Uri.joinPath(extensionUri, "assets", "starter.owt"));
  await window.showTextDocument(
    await workspace.openTextDocument({ language: "owt", content: Buffer.from(starter).toString() }),
  );
}
