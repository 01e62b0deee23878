// Figures that are old, rough or another file's must never pass for the current ones. VS Code and its language client
// are stand-ins here; `npm run test:editor` drives the real ones.
import { REPORT, STATUS } from "@owt/lsp/protocol";
import { beforeEach, expect, test, vi } from "vitest";
import { shareDataBuffers } from "../src/data-buffers.ts";
import { ResultsPanel } from "../src/panel.ts";
import { Server } from "../src/server.ts";

const { listeners, on, fire, toServer, toPage } = vi.hoisted(() => {
  const listeners = [];
  return {
    listeners,
    on: (event) => (listener) => listeners.push({ event, listener }),
    fire: (event, value) => listeners.filter((one) => one.event === event).forEach(({ listener }) => listener(value)),
    toServer: vi.fn(async () => undefined),
    toPage: vi.fn(),
  };
});

vi.mock("vscode", () => ({
  Disposable: { from: vi.fn() },
  EventEmitter: class {
    event = on(this);
    fire = (value) => fire(this, value);
  },
  Uri: { joinPath: vi.fn() },
  ViewColumn: {},
  window: {
    createWebviewPanel: () => ({
      onDidDispose: vi.fn(),
      webview: { asWebviewUri: String, onDidReceiveMessage: vi.fn(), postMessage: toPage },
    }),
    onDidChangeActiveTextEditor: vi.fn(),
    registerWebviewPanelSerializer: vi.fn(),
  },
  workspace: {
    textDocuments: [],
    onDidChangeTextDocument: on("edit"),
    onDidCloseTextDocument: vi.fn(),
    onDidGrantWorkspaceTrust: vi.fn(),
    onDidSaveTextDocument: vi.fn(),
  },
}));

vi.mock("vscode-languageclient/node", () => ({
  LanguageClient: class {
    isRunning = () => true;
    onDidChangeState = on("state");
    onNotification = (method, listener) => on(method)(listener);
    sendNotification = toServer;
  },
  State: { Starting: "starting", Running: "running", Stopped: "stopped" },
  TransportKind: {},
}));

const [FARM, OTHER, WIND] = ["file:///farm.owt", "file:///other.owt", "file:///wind.csv"];

beforeEach(() => {
  listeners.length = 0;
  const context = { asAbsolutePath: String, subscriptions: [] };
  const server = new Server(context);
  shareDataBuffers(server);
  new ResultsPanel(server, context).show({ path: "/farm.owt", toString: () => FARM });
  fire(STATUS, { uri: FARM, version: 1, state: "ready", reads: [WIND] });
  vi.clearAllMocks();
});

const editWind = (version, text) =>
  fire("edit", { document: { uri: WIND, languageId: "csv", version, isDirty: true, getText: () => text } });
const statesShown = () => toPage.mock.calls.map(([{ state }]) => state);

test("every unsaved edit of a data file reaches the server", () => {
  editWind(2, "first");
  editWind(3, "second");
  expect(toServer.mock.calls).toMatchObject([
    ["textDocument/didOpen", { textDocument: { text: "first" } }],
    ["textDocument/didChange", { contentChanges: [{ text: "second" }] }],
  ]);
});

test("a restarted server is given the unsaved data file afresh", () => {
  editWind(2, "first");
  fire("state", { newState: "running" });
  editWind(3, "second");
  expect(toServer.mock.lastCall).toMatchObject(["textDocument/didOpen", { textDocument: { text: "second" } }]);
});

test("the panel tells an estimate from the full run", () => {
  fire(REPORT, { uri: FARM, estimate: true });
  fire(REPORT, { uri: FARM, estimate: false });
  expect(statesShown()).toEqual(["estimate", "ready"]);
});

test("the panel does not show the report of another scenario", () => {
  fire(REPORT, { uri: OTHER, estimate: false });
  expect(statesShown()).toEqual([]);
});

test("the figures stop being current when the server stops", () => {
  fire("state", { newState: "stopped" });
  expect(statesShown()).toEqual(["failed"]);
});
