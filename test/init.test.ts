import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { project } from "./support.ts";

const WORKFLOW = ".github/workflows/owt.yml";

describe("owt init", () => {
  it("writes a scenario that passes with no warning, and a workflow that checks it", () => {
    const { folder, owt } = project();
    expect(owt("init", "my farm").status).toBe(0);
    expect(owt("check", "my farm")).toMatchObject({
      status: 0,
      stderr: "",
      stdout: expect.stringContaining("2 expectations met"),
    });
    const { steps } = parse(readFileSync(join(folder, "my farm", WORKFLOW), "utf8")).jobs.check;
    expect(steps.at(-1).run).toBe("owt check . --format github");
  });

  it.each(["onshore", "offshore", "floating"])("writes the %s template, which runs with no warning", (kind) => {
    const { folder, owt } = project();
    expect(owt("init", "--template", kind).status).toBe(0);
    expect(readFileSync(join(folder, "farm.owt"), "utf8")).toContain(`"My ${kind} farm"`);
    expect(owt("check", "farm.owt")).toMatchObject({ status: 0, stderr: "" });
  });

  // Oracle: the means in WOMBAT's examples/COWER_om_workflow.ipynb, for farms of the same size, parts and vessels.
  it.each([
    ["offshore", 123.0],
    ["floating", 144.6],
  ])("gives the %s template an opex within 10 %% of WOMBAT's %d USD/kW a year", (kind, published) => {
    const { owt } = project();
    owt("init", "--template", kind);
    const opex = Number(owt("eval", "farm.owt", "opex in USD/yr").stdout) / 600_000;
    expect(Math.abs(opex / published - 1)).toBeLessThan(0.1);
  });

  it("names the templates when given another", () => {
    expect(project().owt("init", "--template", "fixed")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("onshore, offshore, floating"),
    });
  });

  it("keeps a file that is there, and still writes the other", () => {
    const { folder, owt } = project({ "farm.owt": "mine" });
    expect(owt("init")).toMatchObject({ status: 0, stdout: expect.stringContaining("kept    farm.owt") });
    expect(readFileSync(join(folder, "farm.owt"), "utf8")).toBe("mine");
    expect(existsSync(join(folder, WORKFLOW))).toBe(true);
  });

  it.skipIf(process.platform === "win32")("does not write through a link", () => {
    const { folder, owt } = project();
    symlinkSync("elsewhere.owt", join(folder, "farm.owt"));
    expect(owt("init").status).toBe(0);
    expect(existsSync(join(folder, "elsewhere.owt"))).toBe(false);
  });

  it("refuses a folder that is a file", () => {
    expect(project({ notes: "mine" }).owt("init", "notes")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("cannot be written"),
    });
  });
});

describe("owt library", () => {
  it("lists the entries with what each is", () => {
    expect(project().owt("library").stdout).toMatch(/owt:turbines\/nrel-5mw\n +NREL's 5 MW/);
  });

  it("prints an entry as a file to copy", () => {
    const { stdout } = project().owt("library", "turbines/nrel-5mw");
    expect(project({ "mine.owt": stdout }).owt("eval", "mine.owt", "turbine.rated_power in MW").stdout).toBe("5\n");
  });

  it("suggests the name that was meant", () => {
    expect(project().owt("library", "turbines/nrel5mw")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('"owt:turbines/nrel-5mw"?'),
    });
  });
});
