import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  // The tests run the build of the kernel that keeps its assertions.
  resolve: { alias: { "#binary": fileURLToPath(new URL("packages/kernel-wasm/build/checked.js", import.meta.url)) } },
  test: {
    include: ["packages/*/test/**/*.test.ts", "test/*.test.ts"],
    testTimeout: 240_000,
    pool: "threads",
    isolate: false,
  },
});
