// The results panel. There is one, and it follows whichever scenario was last in an editor.
import { randomUUID } from "node:crypto";
import { posix } from "node:path";
import { Uri, ViewColumn, window, workspace, type ExtensionContext, type Webview, type WebviewPanel } from "vscode";
import type { Kept, ToPage } from "./messages.ts";
import { isScenario, type Server } from "./server.ts";

const VIEW_TYPE = "owt.results";

export class ResultsPanel {
  /** The scenario on show. */
  uri?: Uri;
  private panel?: WebviewPanel;
  private readonly assets: Uri;

  constructor(
    private readonly server: Server,
    context: ExtensionContext,
  ) {
    this.assets = Uri.joinPath(context.extensionUri, "assets");
    context.subscriptions.push(
      // Figures become current only when their report arrives.
      server.onStatus.event(({ uri, state }) => state !== "ready" && state !== "estimate" && this.tell({ uri, state })),
      server.onReport.event(({ uri, estimate, ...report }) =>
        this.tell({ uri, state: estimate ? "estimate" : "ready", report }),
      ),
      server.onStart.event(() => this.uri && this.follow(this.uri)),
      window.onDidChangeActiveTextEditor(
        (editor) => isScenario(editor?.document) && this.switchTo(editor.document.uri),
      ),
      workspace.onDidCloseTextDocument(({ uri }) => this.tell({ uri: uri.toString(), state: "closed" })),
      window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: async (panel, kept: Kept | undefined) =>
          kept?.uri && !this.panel ? this.adopt(panel, Uri.parse(kept.uri)) : panel.dispose(),
      }),
    );
  }

  show(uri: Uri): void {
    if (!this.panel)
      return this.adopt(
        window.createWebviewPanel(
          VIEW_TYPE,
          "Results",
          { viewColumn: ViewColumn.Beside, preserveFocus: true },
          { enableFindWidget: true, retainContextWhenHidden: true },
        ),
        uri,
      );
    this.switchTo(uri);
    this.panel.reveal(undefined, true);
  }

  private adopt(panel: WebviewPanel, uri: Uri): void {
    [this.panel, this.uri] = [panel, uri];
    panel.iconPath = Uri.joinPath(this.assets, "file.svg");
    panel.onDidDispose(() => {
      this.panel = this.uri = undefined;
      this.server.follow(undefined);
    });
    // The page says when it has loaded, which it does again if the panel is moved to another window.
    panel.webview.onDidReceiveMessage(() => this.follow(this.uri!));
    panel.webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [this.assets] };
    panel.webview.html = this.pageFor(panel.webview);
  }

  private switchTo(uri: Uri): void {
    if (this.panel && uri.toString() !== this.uri?.toString()) this.follow(uri);
  }

  private follow(uri: Uri): void {
    this.uri = uri;
    this.panel!.title = `Results of ${posix.basename(uri.path)}`;
    const isOpen = workspace.textDocuments.some((document) => document.uri.toString() === uri.toString());
    this.tell({ uri: uri.toString(), state: isOpen ? "running" : "closed" });
    this.server.follow(uri.toString());
  }

  private tell(message: ToPage): void {
    if (message.uri === this.uri?.toString()) void this.panel?.webview.postMessage(message);
  }

  private pageFor(webview: Webview): string {
    const nonce = randomUUID();
    const asset = (name: string) => webview.asWebviewUri(Uri.joinPath(this.assets, name)).toString();
    return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="stylesheet" href="${asset("panel.css")}">
</head>
<body data-state="running">
<div id="notice" role="status">Running…</div>
<div id="report"></div>
<script nonce="${nonce}" src="${asset("page.js")}"></script>
</body>
</html>`;
  }
}
