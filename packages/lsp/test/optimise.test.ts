import { expect, test } from "vitest";
import { FARM, sharedEditor } from "./support.ts";

const editor = await sharedEditor();

// The gearbox's 50 h a year fall as 1 / k, and its care costs k² × 500 EUR.
const SWEPT = `${FARM}let k = 1
components.gearbox.downtime = old / k
costs.fixed_opex = k ^ 2 * 500 EUR/yr
sweep k = range(1, 5, 1)`;
const ENDLESS = `${SWEPT}\nsimulation.failures = poisson\nsweep components.pitch.minor.cost = range(1 EUR, 900 EUR, 1 EUR)`;

const lensesOf = async (file) =>
  (await file.ask("codeLens")).filter(({ range }) => range.start.line === 14).map(({ command }) => command);
const click = ({ command, arguments: args }) =>
  editor.request("workspace/executeCommand", { command, arguments: args });
const last = (wanted) => editor.heard.findLast(({ method }) => method === wanted).params;

test("the lens above the sweeps finds the best point, and pastes it", async () => {
  const file = editor.open(SWEPT);
  const [start] = await lensesOf(file);
  expect(start.title).toBe("Optimise 5 points");
  await click(start);
  const [result, paste] = await lensesOf(file);
  // (1 MEUR + 5,300 + 2,000) / (17,520 MWh × (1 - 62.6 / 8760))
  expect([result.title, paste.title]).toEqual([
    "The lowest cost of energy is 57.91 EUR/MWh. ⚠ 1 warning",
    "Paste k = 2",
  ]);
  expect(last("window/showMessage").message).toContain("values a lost MWh at its cost");
  expect(last("window/showMessage").message).toContain("lower than the file as written");

  await click(paste);
  const pasted = file.after(last("workspace/applyEdit").edit.changes[file.uri]);
  expect(pasted).toBe(`${SWEPT}\n\nk = 2\n`);
  expect((await file.set(pasted).lenses()).join()).toMatch(/57\.91.*Optimise 5 points/);
});

test.each([
  ["its lens", async (file) => click((await lensesOf(file))[0])],
  ["an edit", async (file) => file.set(`${ENDLESS}\n`)],
])("a search is cancelled by %s", async (_, cancel) => {
  const file = editor.open(ENDLESS);
  const searching = click((await lensesOf(file))[0]);
  expect((await lensesOf(file))[0].title).toMatch(/^Cancel/);
  await cancel(file);
  await searching;
  expect((await lensesOf(file)).map(({ title }) => title)).toEqual(["Optimise 4,500 points"]);
});

test("a search that cannot be made says why", async () => {
  const file = editor.open(SWEPT.replace(/^costs \{.*/m, ""));
  await click((await lensesOf(file))[0]);
  expect((await lensesOf(file)).map(({ title }) => title)).toEqual([expect.stringContaining("no measure of money")]);
});
