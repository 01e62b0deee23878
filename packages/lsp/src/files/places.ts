// Paths and offsets, as the language has them, to the protocol's URIs and positions and back.
import { join } from "node:path";
import type { Source, Span } from "@owt/dsl";
import { LIBRARY_PREFIX } from "@owt/dsl/editor";
import type { Location, Position, Range } from "vscode-languageserver";
import { URI } from "vscode-uri";
import { LIBRARY_SCHEME } from "../protocol.ts";

/** A file that was never saved is taken to lie in `folder`, so that the paths in it have somewhere to start. */
export function pathOf(uri: string, folder = ""): string {
  const { scheme, path, fsPath } = URI.parse(uri);
  if (scheme === LIBRARY_SCHEME) return LIBRARY_PREFIX + path.slice(1).replace(/\.owt$/, "");
  return scheme === "file"
    ? fsPath
    : join(folder, encodeURIComponent(path.split("/").at(-1)!) + (scheme === "untitled" ? "" : ` (${scheme})`));
}

export const isLibrary = (path: string): boolean => path.startsWith(LIBRARY_PREFIX);

export const uriOf = (path: string): string =>
  isLibrary(path) ? `${LIBRARY_SCHEME}://library/${path.slice(LIBRARY_PREFIX.length)}.owt` : URI.file(path).toString();

export function positionOf(source: Source, offset: number): Position {
  const { line, column } = source.position(offset);
  return { line: line - 1, character: column - 1 };
}

export const rangeOf = ({ source, start, end }: Span): Range => ({
  start: positionOf(source, start),
  end: positionOf(source, end),
});

/** A file, with the URI as the client spells it. */
export interface Named {
  path: string;
  uri: string;
}

export const locationOf = (span: Span, home: Named): Location => ({
  uri: span.source.path === home.path ? home.uri : uriOf(span.source.path),
  range: rangeOf(span),
});

export const holds = ({ start, end }: Span, offset: number): boolean => start <= offset && offset <= end;
