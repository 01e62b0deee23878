// Installs what is missing and builds what has changed, so that any npm script works on a fresh clone.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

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

if (!existsSync(`${root}/node_modules/turbo`)) {
  console.error("Installing dependencies…");
  run("npm", "ci", "--ignore-scripts", "--include=dev", "--global=false");
}
run(process.execPath, "node_modules/turbo/bin/turbo", "run", "build");
