import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { OWT, project, ROOT } from "./support.ts";

test("the manual's workflow checks a repository and sums up a pull request", () => {
  const modes = (hours) => `components { gearbox { rate = 1 /yr, downtime = ${hours} h } }`;
  const { folder } = project({
    "modes.owt": modes(100),
    "farms/north.owt": 'use "../modes.owt"\nexpect availability > 90 %',
  });
  const env = { ...process.env, BASE: "HEAD~1", GITHUB_STEP_SUMMARY: join(folder, ".summary") };
  const shell = (script, more = {}) =>
    execFileSync("bash", ["-ec", `owt() { "${process.execPath}" "${OWT}" "$@"; }\n${script}`], {
      cwd: folder,
      env: { ...env, ...more },
      encoding: "utf8",
      stdio: "pipe",
    });
  const commit = "git add -A && git -c user.name=test -c user.email=test@example.invalid commit -qm change";
  shell(`git init -q && ${commit}`);
  writeFileSync(join(folder, "modes.owt"), modes(50));
  shell(commit);

  const { jobs } = parse(/```yaml\n([^]*?)```/.exec(readFileSync(join(ROOT, "docs/ci.md"), "utf8"))[1]);
  expect(
    jobs.check.strategy.matrix.shard.map((shard) => shell(jobs.check.steps.at(-1).run, { SHARD: shard })).join(""),
  ).toMatch(/ok +farms\/north.owt[^]*ok +modes.owt/);
  shell(jobs.diff.steps.at(-1).run);
  expect(readFileSync(env.GITHUB_STEP_SUMMARY, "utf8")).toMatch(
    /\| Downtime \|.*\*\*better\*\*[^]*\| components.gearbox.downtime \| 100 h \| 50 h \|/,
  );
});
