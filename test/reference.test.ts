import * as fs from "node:fs/promises";
import { join } from "node:path";
import { fileHost, load } from "@owt/dsl";
import { expect, test } from "vitest";
import { reference } from "../scripts/reference.ts";
import { ROOT } from "./support.ts";

test("the reference is that of today's schema: `npm run docs` writes it again", async () => {
  const examples = (await fs.readdir(join(ROOT, "examples"), { recursive: true }))
    .filter((name) => name.endsWith(".owt"))
    .sort();
  const models = await Promise.all(
    examples.map((name) => load(join(ROOT, "examples", name), fileHost(fs), { sweeps: false })),
  );
  await expect(reference(models.map(({ cases }) => cases[0].scenario))).toMatchFileSnapshot("../docs/reference.md");
});
