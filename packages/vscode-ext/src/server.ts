// The language server's process, and what it says of each scenario.
import {
  FOLLOW,
  LIBRARY_SCHEME,
  REPORT,
  STATUS,
  type Follow,
  type InitializationOptions,
  type Report,
  type Status,
} from "@owt/lsp/protocol";
import { EventEmitter, workspace, type ExtensionContext, type TextDocument } from "vscode";
import { LanguageClient, State, TransportKind } from "vscode-languageclient/node";

const SCHEMES = ["file", "untitled"];

/** A file of the library, or an old version in a diff, has no results. */
export const isScenario = (document: TextDocument | undefined): document is TextDocument =>
  document?.languageId === "owt" && SCHEMES.includes(document.uri.scheme);

export class Server {
  readonly client: LanguageClient;
  /** The status of each open scenario, by its URI. */
  readonly statuses = new Map<string, Status>();
  readonly onStatus = new EventEmitter<Status>();
  readonly onReport = new EventEmitter<Report>();
  /** A new process knows nothing of what the last was told. */
  readonly onStart = new EventEmitter<void>();

  constructor(context: ExtensionContext) {
    this.client = new LanguageClient(
      "owt",
      "owt",
      { module: context.asAbsolutePath("server/server.mjs"), transport: TransportKind.stdio },
      {
        documentSelector: [...SCHEMES, LIBRARY_SCHEME].map((scheme) => ({ language: "owt", scheme })),
        initializationOptions: (): InitializationOptions => ({ trusted: workspace.isTrusted, commands: true }),
      },
    );
    context.subscriptions.push(
      this.client.onNotification(STATUS, (status: Status) => this.record(status)),
      this.client.onNotification(REPORT, (report: Report) => this.onReport.fire(report)),
      this.client.onDidChangeState(({ newState }) => {
        if (newState === State.Running) this.onStart.fire();
        else
          for (const status of this.statuses.values())
            this.record({ ...status, state: newState === State.Starting ? "running" : "failed", headline: undefined });
      }),
      workspace.onDidCloseTextDocument(({ uri }) => this.statuses.delete(uri.toString())),
      workspace.onDidGrantWorkspaceTrust(() => this.client.restart()),
    );
  }

  follow(uri: string | undefined): void {
    this.notify(FOLLOW, { uri } satisfies Follow);
  }

  /** What a stopped server misses, it is told again when it starts. */
  notify(method: string, params: object): void {
    if (this.client.isRunning()) this.client.sendNotification(method, params).catch(() => undefined);
  }

  private record(status: Status): void {
    this.statuses.set(status.uri, status);
    this.onStatus.fire(status);
  }
}
