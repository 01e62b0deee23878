export { JSON_SCHEMA, runJson } from "./formats/json.ts";
export { runText } from "./formats/run-text.ts";
export { paint, printable, renderTable, widthOf, type Terminal } from "./formats/terminal.ts";
export { plural } from "./scale.ts";
export { text, type Table } from "./tables/table.ts";
