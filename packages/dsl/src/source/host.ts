import { DataFile } from "@owt/formats";

/** How the language reaches files. It does no I/O of its own. */
export interface Host {
  /** The path of `relative`, as it is written in the file `from`. */
  resolve(from: string, relative: string): string;
  /**
   * Rejects with an error that says why, in a user's words. Giving the same array for as long as a file is unchanged
   * lets what was read from it be reused.
   */
  read(path: string): Promise<Uint8Array>;
  /** What a folder holds, for a path with `*` in it. Rejects as `read` does. */
  list?(folder: string): Promise<{ name: string; isFolder: boolean }[]>;
}

const dataFiles = new WeakMap<Uint8Array, Map<string, DataFile>>();

/** `written` may name a sheet, as in "book.xlsx#Wind". */
export async function openDataFile(host: Host, from: string, written: string): Promise<DataFile> {
  const [, path = written, sheet] = /^(.*\.xls[xm])#(.+)$/i.exec(written) ?? [];
  const bytes = await host.read(host.resolve(from, path));
  const opened = dataFiles.get(bytes) ?? new Map<string, DataFile>();
  dataFiles.set(bytes, opened);
  const key = `${path.split(/[\\/]/).at(-1)}#${sheet}`;
  if (!opened.has(key)) opened.set(key, new DataFile(path, bytes, sheet));
  return opened.get(key)!;
}

export const reasonOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
