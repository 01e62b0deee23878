export * from "./exports.ts";
export { withKernel, type Workspace } from "./workspace.ts";
export * from "./timeline.ts";
