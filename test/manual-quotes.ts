// Matches the output that the manual quotes against the real output, line by line.

const wordsOf = (line) => line.match(/\S+/g) ?? [];
const withoutFigures = (line) => line.replace(/[-+]?\d([\d,._]*\d)?/g, "0");
const spaced = (line) => wordsOf(line).join(" ");

/** As much of a real line as the quoted one shows: as many words, and of a number such as `12.42…` as many digits. */
function shorten(line, quoted) {
  const words = wordsOf(quoted);
  const [, start = "", last = ""] = new RegExp(`^(\\s*(?:\\S+\\s+){${words.length - 1}})(\\S+)`).exec(line) ?? [];
  return start + (words.at(-1).endsWith("…") ? `${last.slice(0, words.at(-1).length - 1)}…` : last);
}

/**
 * The quote as it should stand. It may leave out lines and the ends of lines, but keeps their order, and its spacing is
 * free. If only figures differ, the real lines take its place. A line that the output lacks altogether is an error.
 */
export function renewQuote(quote, output) {
  const rest = output.split("\n");
  const lines = quote.split("\n").map((quoted) => {
    if (quoted.trim() === "") return quoted;
    const find = (key) => rest.findIndex((line) => key(spaced(shorten(line, quoted))) === key(spaced(quoted)));
    const at = [find(String), find(withoutFigures)].find((index) => index >= 0);
    if (at === undefined) throw new Error(`The manual quotes\n${quoted}\nwhich starts no line of\n${rest.join("\n")}`);
    return shorten(rest.splice(0, at + 1)[at], quoted);
  });
  if (spaced(lines.join("\n")) === spaced(quote)) return quote;
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return lines.map((line) => line.slice(indent)).join("\n");
}
