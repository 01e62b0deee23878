// Hands the server each data file that a scenario reads, for as long as the file has unsaved changes.
// A saved one it reads from the disk, byte for byte as the command does.
import { Disposable, workspace, type TextDocument } from "vscode";
import type { Server } from "./server.ts";

export function shareDataBuffers(server: Server): Disposable {
  /** The version that the server has, by URI. */
  const shared = new Map<string, number>();

  const share = (document: TextDocument) => {
    const { languageId, version, isDirty, isClosed } = document;
    const uri = document.uri.toString();
    if (languageId === "owt" && !shared.has(uri)) return;
    const wanted = isDirty && !isClosed && [...server.statuses.values()].some(({ reads }) => reads.includes(uri));
    const known = shared.get(uri);
    if (wanted ? known === version : known === undefined) return;
    if (wanted) shared.set(uri, version);
    else shared.delete(uri);

    if (!wanted) server.notify("textDocument/didClose", { textDocument: { uri } });
    else if (known === undefined)
      server.notify("textDocument/didOpen", { textDocument: { uri, languageId, version, text: document.getText() } });
    else
      server.notify("textDocument/didChange", {
        textDocument: { uri, version },
        contentChanges: [{ text: document.getText() }],
      });
  };

  return Disposable.from(
    workspace.onDidChangeTextDocument(({ document }) => share(document)),
    workspace.onDidSaveTextDocument(share),
    workspace.onDidCloseTextDocument(share),
    server.onStatus.event(() => workspace.textDocuments.forEach(share)),
    server.onStart.event(() => shared.clear()),
  );
}
