// The built command's report in a real Chromium. Run with scripts/test-browser.sh.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { MARKUP, SCENARIOS } from "../../packages/report/test/documents/scenarios.ts";
import { project, ROOT } from "../support.ts";
import { layoutFaults, lowestContrast, wideTables } from "./inspect.ts";

/** Of A4 inside the report's margins, in px. */
const PAPER = 688;

let browser;
beforeAll(async () => void (browser = await chromium.launch({ executablePath: process.env.CHROMIUM })));
afterAll(() => browser?.close());

/** `events` gathers all that a quiet, offline page must not do. */
async function open(files, scenario = "main.owt", ...flags) {
  const { folder, owt } = project(files);
  const { stdout, stderr } = owt("report", scenario, "-o", "report.html", ...flags);
  expect(stdout, stderr).toBe("wrote report.html\n");
  const url = pathToFileURL(join(folder, "report.html")).href;
  const page = await browser.newPage({ viewport: { width: 1000, height: 800 }, offline: true });
  onTestFinished(() => page.close());
  const events = [];
  page.on("request", (request) => request.url() !== url && events.push(`request: ${request.url()}`));
  page.on("console", (message) => events.push(`console: ${message.text()}`));
  page.on("pageerror", (error) => events.push(`error: ${error}`));
  page.on("dialog", (dialog) => (events.push(`dialog: ${dialog.message()}`), dialog.dismiss()));
  await page.goto(url);
  return { page, events };
}

async function expectSound({ page, events }) {
  await page.evaluate(() => document.querySelectorAll("details").forEach((details) => (details.open = true)));
  expect(await page.evaluate(layoutFaults)).toEqual([]);
  expect(await page.evaluate(wideTables)).toEqual([]);
  await page.setViewportSize({ width: 420, height: 800 });
  expect(await page.evaluate(layoutFaults)).toEqual([]);
  await page.setViewportSize({ width: PAPER, height: 800 });
  await page.emulateMedia({ media: "print" });
  expect(await page.evaluate(layoutFaults)).toEqual([]);
  expect(await page.evaluate(wideTables)).toEqual([]);
  expect(events).toEqual([]);
}

test.each(Object.entries(SCENARIOS))("%s is laid out soundly on a screen, a phone and paper", async (_, files) => {
  await expectSound(await open(files, "main.owt", "--trials", "300"));
});

test.each(readdirSync(join(ROOT, "examples")).filter((name) => name.endsWith(".owt")))(
  "so is the example %s",
  async (name) => {
    await expectSound(await open({}, join(ROOT, "examples", name), "--trials", "300"));
  },
);

test("the inspection finds a clipped label, an overlap and a missing unit", async () => {
  const { page } = await open(SCENARIOS.small);
  await page.evaluate(() => {
    document.querySelector(".role-axis-label text").textContent = "9".repeat(100);
    document.querySelector(".role-axis-title text").textContent = "Cost";
  });
  expect((await page.evaluate(layoutFaults)).join("\n")).toMatch(/is clipped[^]*overlaps[^]*"Cost" has no unit/);
});

test("names stay text", async () => {
  const { page, events } = await open(SCENARIOS["odd names"]);
  expect(await page.title()).toBe(`</title>${MARKUP}`);
  expect(await page.locator("h1").textContent()).toBe(`</title>${MARKUP}`);
  expect(await page.locator("#variants td").allTextContents()).toEqual(expect.arrayContaining([MARKUP, "=1+1"]));
  expect((await page.locator("#variants svg text").allTextContents()).join("\n")).toMatch(
    /^<script>alert[^]*^=1\+1\n__proto__\nconstructor$/m,
  );
  expect(await page.locator("script, img").count()).toBe(0);
  expect(events).toEqual([]);
});

test("text can be read, and bars take the theme's colours, in light and in dark", async () => {
  const { page } = await open(SCENARIOS.small);
  const fill = () =>
    page
      .locator("#criticality .role-mark path")
      .first()
      .evaluate((bar) => getComputedStyle(bar).fill);
  expect(await page.evaluate(lowestContrast)).toBeGreaterThan(4.5);
  expect(await fill()).toBe("rgb(0, 114, 178)");
  await page.evaluate(() => document.body.classList.add("vscode-dark"));
  expect(await page.evaluate(lowestContrast)).toBeGreaterThan(4.5);
  expect(await fill()).toBe("rgb(86, 180, 233)");
});
