// A cell that shows 50 % holds 0.5. Under a header such as "Detected (%)", only its format tells the two apart.
import { strFromU8, strToU8, type Unzipped } from "fflate";
import { unmistakable } from "./numbers.ts";

/** The built-in formats `0%` and `0.00%`. */
const BUILT_IN = ["9", "10"];

const attribute = (tag: string, name: string) => new RegExp(`\\s${name}=(["'])(.*?)\\1`).exec(tag)?.[2];

function percentStyles(styles: string): Set<string> {
  const tags = styles.match(/<(\w+:)?(numFmt|cellXfs|xf|dxfs)\b[^<>]*>/g) ?? [];
  const formats = new Set(BUILT_IN);
  const found = new Set<string>();
  let index = -1;
  for (const tag of tags) {
    const id = attribute(tag, "numFmtId") ?? "";
    if (/^<(\w+:)?cellXfs/.test(tag)) index = 0;
    else if (/^<(\w+:)?numFmt/.test(tag)) {
      // A sign in quotes or after a backslash is only a label.
      const code = (attribute(tag, "formatCode") ?? "").replace(/&quot;.*?&quot;|".*?"|[\\_]./g, "");
      if (code.includes("%")) formats.add(id);
    } else if (index >= 0 && formats.has(id)) found.add(String(index++));
    else if (index >= 0) index++;
  }
  return found;
}

/** Rewrites each percentage as the text that the same sheet saved as CSV would hold. */
export function spellPercentages(entries: Unzipped): void {
  const styles = Object.keys(entries).find((name) => name.endsWith("styles.xml"));
  const percent = percentStyles(styles ? strFromU8(entries[styles]!) : "");
  if (percent.size === 0) return;
  const cell = /<((?:\w+:)?c)(\s[^<>]*)>((?:<(?:\w+:)?f\b[^<>]*>(?:[^<]*<\/(?:\w+:)?f>)?)?<(?:\w+:)?v>)([-\d.eE+]+)</g;
  for (const name of Object.keys(entries).filter((path) => /worksheets\/[^/]+\.xml$/.test(path))) {
    const xml = strFromU8(entries[name]!).replace(cell, (whole, tag, attributes: string, opening, value: string) => {
      if (!percent.has(attribute(attributes, "s") ?? "0") || (attribute(attributes, "t") ?? "n") !== "n") return whole;
      const shown = unmistakable(Number((Number(value) * 100).toPrecision(15)));
      return `<${tag}${attributes.replace(/\st=["']n["']/, "")} t="str">${opening}${shown}%<`;
    });
    entries[name] = strToU8(xml);
  }
}
