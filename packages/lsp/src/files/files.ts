// The files as one thread sees them: an editor's buffer over the disk, and in an untrusted workspace nothing outside it.
import * as fs from "node:fs/promises";
import { fileHost, isInside, type Host } from "@owt/dsl";

/** Why a large data file was not read. Only the background thread reads those. */
export const WITHHELD = "it is left to the background";

export class Files {
  /** Unset where the workspace is trusted. */
  roots?: readonly string[];
  private readonly buffers = new Map<string, Uint8Array>();
  private readonly disk: Host;

  constructor(private readonly mostDataBytes = Infinity) {
    const stat = async (path: string) => {
      const stats = await fs.stat(path);
      this.checkSize(path, stats.size);
      return stats;
    };
    this.disk = fileHost({ ...fs, stat: stat as typeof fs.stat }, { roots: () => this.roots });
  }

  /** Puts an editor's text in the place of a file. With no text, the file is read from the disk again. */
  setBuffer(path: string, text: string | undefined): void {
    if (text === undefined) this.buffers.delete(path);
    else this.buffers.set(path, Buffer.from(text));
  }

  /** For the scenario at `entry`, whose own buffer can be read wherever it lies. */
  hostFor(entry: string, onRead?: (path: string) => void): Host {
    return {
      ...this.disk,
      // A folder changes when a file comes or goes, and so may what a pattern matches.
      list: (folder) => (onRead?.(folder), this.disk.list!(folder)),
      read: async (path) => {
        onRead?.(path);
        const buffer = path === entry || this.allows(path) ? this.buffers.get(path) : undefined;
        if (!buffer) return this.disk.read(path);
        if (path !== entry) this.checkSize(path, buffer.length);
        return buffer;
      },
    };
  }

  /** Tells by its name alone whether a file may be read. Links are followed only when it is read. */
  allows(path: string): boolean {
    return this.roots?.some((root) => isInside(root, path)) ?? true;
  }

  /** Whether it exists and may be looked at, wherever its links lead. */
  async reaches(path: string): Promise<boolean> {
    if (!this.allows(path)) return false;
    const real = (name: string) => fs.realpath(name).catch(() => undefined);
    const [target, ...roots] = await Promise.all([path, ...(this.roots ?? [])].map(real));
    return target !== undefined && (!this.roots || roots.some((root) => root !== undefined && isInside(root, target)));
  }

  /** What a folder holds, but for hidden files and installed packages. */
  async list(folder: string): Promise<{ name: string; isFolder: boolean }[]> {
    const entries = (await this.reaches(folder))
      ? await fs.readdir(folder, { withFileTypes: true }).catch(() => [])
      : [];
    return entries
      .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
      .map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() }));
  }

  private checkSize(path: string, bytes: number): void {
    if (bytes > this.mostDataBytes && !/\.owt$/i.test(path)) throw new Error(WITHHELD);
  }
}

/** The host, with other text for some files. */
export const withTexts = (host: Host, texts: ReadonlyMap<string, string>): Host => ({
  ...host,
  read: async (path) => (texts.has(path) ? Buffer.from(texts.get(path)!) : host.read(path)),
});
