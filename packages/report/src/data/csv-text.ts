export type Field = string | number | undefined;

/** A spreadsheet runs a text that starts like a formula, unless an apostrophe comes first. */
function field(value: Field): string {
  if (typeof value !== "string") return value === undefined || !Number.isFinite(value) ? "" : String(value);
  const safe = /^\s*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export const csvOf = (rows: Field[][]): string => rows.map((row) => `${row.map(field).join(",")}\n`).join("");
