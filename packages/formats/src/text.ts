import { isUtf8 } from "node:buffer";
import { refuse } from "@owt/core";
import { DATA_LIMITS, refuseSize, type DataFile } from "./data-file.ts";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

/** Small enough that a piece's rows die young, which is cheap for the garbage collector. */
const SLICE = 1 << 14;

function encodingOf(bytes: Uint8Array): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a mark, UTF-16 shows as a zero in every other byte.
  const start = bytes.subarray(0, 512);
  const zeros = (parity: number) =>
    start.filter((byte, i) => byte === 0 && i % 2 === parity).length / (start.length / 2);
  if (zeros(1) > 0.6 && zeros(0) < 0.1) return "utf-16le";
  if (zeros(0) > 0.6 && zeros(1) < 0.1) return "utf-16be";
  return isUtf8(bytes) ? "utf-8" : "windows-1252";
}

/** Gives a way to walk the text in pieces, so that a large file is never one string. */
export async function textPieces(bytes: Uint8Array): Promise<() => Generator<string>> {
  const encoding = encodingOf(bytes);
  // Node 20's TextDecoder takes windows-1252 for Latin-1, and so loses the euro sign.
  const iconv = encoding === "windows-1252" ? (await import("iconv-lite")).default : undefined;
  return function* () {
    const decoder = iconv ? undefined : new TextDecoder(encoding);
    for (let at = 0; at < bytes.length; at += SLICE) {
      const slice = bytes.subarray(at, at + SLICE);
      const text =
        decoder?.decode(slice, { stream: at + SLICE < bytes.length }) ?? iconv!.decode(Buffer.from(slice), encoding);
      if (at === 0 && text.slice(0, 4096).includes("\0")) {
        refuse(
          "This is not a text file.",
          "Save it as CSV or xlsx. Older .xls, NetCDF, GRIB and Parquet files are not read.",
        );
      }
      yield text;
    }
  };
}

/** The text of a file in any of the encodings that people's tools write, without its byte-order mark. */
export async function decodeText(bytes: Uint8Array): Promise<string> {
  return [...(await textPieces(bytes))()].join("");
}

/** For the formats that are parsed whole. */
export function documentText({ bytes }: DataFile): Promise<string> {
  if (bytes.length > DATA_LIMITS.documentBytes) refuseSize("The file", DATA_LIMITS.documentBytes);
  return decodeText(bytes);
}

export const linesOf = (text: string): string[] => text.split(/\r\n|\r|\n/);
