import { Option, type Command } from "commander";

export function addLsp(program: Command): void {
  program
    .command("lsp")
    .description("run the language server, for any editor")
    .option("--stdio", "speak over standard input and output, as it always does")
    // Some clients add this, and the server reads it for itself.
    .addOption(new Option("--clientProcessId <id>").hideHelp())
    // The server is a bundle of its own, so no other command pays for it.
    .action(async () => void (await import(new URL("../../lsp/dist/server.mjs", import.meta.url).href)));
}
