import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, expect, test } from "vitest";
import { startEditor } from "./editor/client.ts";
import { owtIn, ROOT } from "./support.ts";

const editor = await startEditor();
afterAll(async () => expect(await editor.stop()).toBe(0));

const EXAMPLES = join(ROOT, "examples");
const textOf = (name) => readFileSync(join(EXAMPLES, name), "utf8");

test("the editor's figures have the command's bits, also after a first estimate", async () => {
  const text = textOf("papua.owt").replace("failures = bernoulli", "failures = bernoulli, trials = 2_000_000");
  editor.write({ "long.owt": text });
  const [mean, p90] = owtIn(editor.folder, "eval", "long.owt", "lcoe in USD/MWh", "aep.p90 in MWh/yr").stdout.split(
    "\n",
  );
  // Against zero, `==` forgives no rounding.
  const file = editor.open(
    `${text}expect lcoe - ${mean} USD/MWh == 0 USD/MWh\nexpect aep.p90 - ${p90} MWh/yr == 0 MWh/yr`,
  );
  await file.reaches("estimate");
  expect((await file.hints()).slice(-2)).toEqual([
    expect.stringMatching(/pass: 0 USD/),
    expect.stringMatching(/pass: 0 MWh/),
  ]);
  file.close();
});

test("the editor exports the workbook that the command writes", async () => {
  editor.write({ "papua.owt": textOf("papua.owt") });
  const file = editor.open(textOf("papua.owt"), "papua.owt");
  // A workbook holds every figure at full precision.
  const exported = Buffer.from(await editor.request("owt/export", { uri: file.uri, format: "xlsx" }), "base64");
  expect(owtIn(editor.folder, "report", "papua.owt", "-o", "papua.xlsx").status).toBe(0);
  const { default: readWorkbook } = await import("read-excel-file/node");
  expect(await readWorkbook(exported)).toEqual(await readWorkbook(join(editor.folder, "papua.xlsx")));
  file.close();
});

// All of them take minutes, so `npm run test:editor` does those, and `npm test` a few dozen of each example.
const EVERY_PREFIX = process.env.OWT_EVERY_PREFIX !== undefined;
const METHODS = [
  "hover",
  "signatureHelp",
  "definition",
  "documentSymbol",
  "foldingRange",
  "documentLink",
  "semanticTokens/full",
  "formatting",
  "documentHighlight",
];

// The server logs whatever it catches, and `stop` fails if it logged anything.
test.each(readdirSync(EXAMPLES, { recursive: true }).filter((name) => name.endsWith(".owt")))(
  "no prefix of %s crashes the server",
  { timeout: EVERY_PREFIX ? 0 : 60_000 },
  async (name) => {
    const [text, file] = [textOf(name), editor.open("", name, pathToFileURL(join(EXAMPLES, name)).href)];
    for (let end = 0; end <= text.length; end += EVERY_PREFIX ? 1 : Math.ceil(text.length / 30)) {
      file.set(`${text.slice(0, end)}|`);
      const [{ items }] = await Promise.all([file.ask("completion"), ...METHODS.map((method) => file.ask(method))]);
      expect(items).toBeInstanceOf(Array);
    }
    expect((await file.set(text).diagnostics()).filter(({ severity }) => severity === 1)).toEqual([]);
    file.close();
  },
);
