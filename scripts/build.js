// Installs what is missing and builds what has changed, so that any npm script works on a fresh clone.
import { spawnSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { join } from "node:path";

const root = fileURLToPath(new URL("..", import.meta.url));
const env = { ...process.env, TURBO_TELEMETRY_DISABLED: "1", TURBO_NO_UPDATE_NOTIFIER: "1" };

/** Silent unless it fails, so that `npm pack --json` and `npm start` print only their own output. */
function run(command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, {
    cwd: root,
    env,
    encoding: "utf8",
    shell: command === "npm" && process.platform === "win32",
  });
  if (status === 0) return;
  process.stderr.write(`${stdout ?? ""}${stderr ?? ""}`);
  process.exit(status ?? 1);
}

/**
 * `npm install --global GIT_URL` leaks `--global` into the step that prepares its temporary clone, which then links that
 * clone into the global folder. npm would unpack through the link, delete the clone, and leave nothing.
 */
function undoStrayLink() {
  const { _PACOTE_NO_PREPARE_: fromGit, npm_config_global_prefix: prefix } = process.env;
  if (!fromGit || !prefix) return;
  const link = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", "owt");
  if (!existsSync(link) || !lstatSync(link).isSymbolicLink() || realpathSync(link) !== realpathSync(root)) return;
  unlinkSync(link);
  mkdirSync(link);
}

if (!existsSync(`${root}/node_modules/turbo`)) {
  console.error("Installing dependencies…");
  run("npm", "ci", "--ignore-scripts", "--include=dev", "--global=false");
}
run(process.execPath, "node_modules/turbo/bin/turbo", "run", "build");
undoStrayLink();
