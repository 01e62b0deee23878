import entries from "#library";

export const LIBRARY_PREFIX = "owt:";

/** The text of each built-in file, by the name that `use` takes. */
export const LIBRARY: ReadonlyMap<string, string> = new Map(
  entries.map(([name, text]) => [LIBRARY_PREFIX + name, text]),
);

/** An entry's first line is a comment that says what it is. */
export const librarySummary = (name: string): string => /^\/\/ (.*)/.exec(LIBRARY.get(name) ?? "")?.[1] ?? "";
