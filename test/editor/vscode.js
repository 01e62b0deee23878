// Starts a real VS Code with the packed extension and a fresh profile, and a browser that shows it.
import { execFileSync, spawn } from "node:child_process";
import { createWriteStream, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { chromium } from "playwright-core";

export const ROOT = join(import.meta.dirname, "../..");
/** For screenshots and the log. */
export const OUT = join(import.meta.dirname, "build");
/** For any one wait. It is long, so that a busy machine passes too. */
export const TIMEOUT_MS = 120_000;

const SETTINGS = {
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "editor.fontFamily": "DejaVu Sans Mono, monospace",
  "editor.fontSize": 13,
  "breadcrumbs.enabled": false,
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "git.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
  "telemetry.telemetryLevel": "off",
  "window.autoDetectColorScheme": true,
  "workbench.editor.useModal": "off",
  "workbench.enableExperiments": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
};

/** The workspace starts untrusted. All that is started here ends with this process, however that ends. */
export async function startVsCode(files) {
  const home = mkdtempSync(join(tmpdir(), "owt-vscode-"));
  const folder = join(home, "wind-farm");
  for (const [name, content] of Object.entries({ ...files, "../data/User/settings.json": JSON.stringify(SETTINGS) })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  rmSync(OUT, { recursive: true, force: true });
  mkdirSync(OUT);

  const started = [];
  process.on("exit", () => {
    for (const { pid } of started) killGroup(pid);
    rmSync(home, { recursive: true, force: true, maxRetries: 10 });
  });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(1));

  const { CODE_NODE, CODE_SERVER, CHROMIUM, PATH } = process.env;
  const env = { PATH, HOME: home, TMPDIR: home, EXTENSIONS_GALLERY: "{}" };
  const code = [CODE_SERVER, "--user-data-dir", join(home, "data"), "--extensions-dir", join(home, "extensions")];
  execFileSync(CODE_NODE, [...code, "--install-extension", join(ROOT, "owt.vsix")], {
    env,
    stdio: "pipe",
    timeout: TIMEOUT_MS,
  });

  const flags = [
    "--bind-addr=127.0.0.1:0",
    "--auth=none",
    "--disable-telemetry",
    "--disable-update-check",
    "--disable-proxy",
  ];
  const server = spawn(CODE_NODE, [...code, ...flags], { env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
  started.push(server);
  const url = await addressOf(server);

  const browser = await chromium.launch({
    executablePath: CHROMIUM,
    args: ["--disable-gpu", "--no-proxy-server"],
    timeout: TIMEOUT_MS,
  });
  const page = await browser.newPage({ viewport: { width: 1600, height: 800 }, locale: "en-US", colorScheme: "light" });
  page.setDefaultTimeout(TIMEOUT_MS);
  await page.goto(`${url}?folder=${encodeURIComponent(folder)}`);
  return { browser, page, folder };
}

function addressOf(server) {
  const log = createWriteStream(join(OUT, "code-server.log"));
  return new Promise((resolve, reject) => {
    let said = "";
    for (const stream of [server.stdout, server.stderr]) {
      stream.pipe(log, { end: false });
      stream.on("data", (text) => {
        const [, url] = /HTTP server listening on (\S+)\s/.exec((said += text)) ?? [];
        if (url) resolve(url);
      });
    }
    const fail = () => reject(new Error(`VS Code did not start:\n${said}`));
    server.on("exit", fail);
    setTimeout(fail, TIMEOUT_MS).unref();
  });
}

/** The server leads a group of its own, with its extension host and the language server in it. */
function killGroup(pid) {
  try {
    process.kill(-pid, "SIGKILL");
  } catch {
    // It has ended already.
  }
}
