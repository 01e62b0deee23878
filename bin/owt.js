#!/usr/bin/env node
import module from "node:module";

// From version 22, Node can keep compiled code between runs, which shortens start-up.
module.enableCompileCache?.();
await import("../packages/cli/dist/owt.js");
