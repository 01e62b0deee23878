import { homedir } from "node:os";
import { posix } from "node:path";
import { EXPORT, type Export } from "@owt/lsp/protocol";
import { env, ProgressLocation, Uri, window, workspace } from "vscode";
import type { Server } from "./server.ts";

const FORMATS = [
  {
    format: "html",
    label: "Web page",
    description: ".html",
    detail: "One file with the charts and tables, to read, send or print",
  },
  { format: "xlsx", label: "Workbook", description: ".xlsx", detail: "The tables, a sheet for each section" },
] as const;

/** Exports the report of the text as it stands, saved or not. */
export async function exportReport(server: Server, scenario: Uri): Promise<void> {
  const name = posix.basename(scenario.path);
  const refuse = () => void window.showErrorMessage(`${name} has errors, so there is no report to export.`);
  await workspace.openTextDocument(scenario);
  if (server.statuses.get(scenario.toString())?.state === "invalid") return refuse();

  const choice = await window.showQuickPick(FORMATS, { title: `Export the report of ${name}` });
  if (!choice) return;
  const { format, label } = choice;
  const folder =
    scenario.scheme === "file"
      ? Uri.joinPath(scenario, "..")
      : (workspace.workspaceFolders?.[0]?.uri ?? Uri.file(homedir()));
  const target = await window.showSaveDialog({
    defaultUri: Uri.joinPath(folder, `${name.replace(/\.owt$/i, "")}.${format}`),
    filters: { [label]: [format] },
  });
  if (!target) return;
  const inputs = [scenario.toString(), ...(server.statuses.get(scenario.toString())?.reads ?? [])];
  if (inputs.includes(target.toString()))
    return void window.showErrorMessage(
      `${posix.basename(target.path)} is an input of this scenario, and would be lost. Choose another name.`,
    );

  const content = await window.withProgress(
    { location: ProgressLocation.Notification, title: `Running ${name} for its report`, cancellable: true },
    async (_, token) => {
      const answer = await server.client.sendRequest<string | null>(
        EXPORT,
        { uri: scenario.toString(), format } satisfies Export,
        token,
      );
      return token.isCancellationRequested ? undefined : answer;
    },
  );
  if (content === undefined) return;
  if (content === null) return refuse();
  await workspace.fs.writeFile(target, Buffer.from(content, "base64"));
  // Only a file on this machine can be handed to another program.
  const actions = env.remoteName === undefined ? ["Open"] : [];
  void window
    .showInformationMessage(`Wrote ${posix.basename(target.path)}.`, ...actions)
    .then((action) => (action ? env.openExternal(target) : false));
}
