import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["packages/*/test/**/*.test.ts", "test/*.test.ts"],
    testTimeout: 240_000,
    pool: "threads",
    isolate: false,
  },
});
