// Figures for programs are in one fixed set of units, whatever the file is written in.

/** A share or a pure number has the unit `1`. */
export const jsonUnit = (held: string, currency = ""): string =>
  held === "%" || held === "" ? "1" : held.replace("¤", currency);

export const withUnit = (value: number, held: string, currency?: string): { value: number; unit: string } => ({
  value,
  unit: jsonUnit(held, currency),
});
