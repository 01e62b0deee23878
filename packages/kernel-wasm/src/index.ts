export * from "./exports.ts";
export { withKernel, type Workspace } from "./workspace.ts";
export * from "./timeline.ts";
export * from "./layout.ts";
export * from "./records.ts";
