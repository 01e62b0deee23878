import { posix } from "node:path";
import { hasErrors, load, Session } from "../src/index.ts";

/** Files in memory. One that is given as a Buffer is parsed only once, however many scenarios read it. */
export function hostOf(files) {
  const bytes = new Map(
    Object.entries(files).map(([name, content]) => [
      posix.resolve("/", name),
      Buffer.isBuffer(content) ? content : Buffer.from(content),
    ]),
  );
  return {
    resolve: (from, written) => posix.resolve(posix.dirname(from), written.replaceAll("\\", "/")),
    read: async (path) => bytes.get(path) ?? Promise.reject(new Error("there is no such file")),
  };
}

export const modelOf = (text, files = {}, options = {}) =>
  load("/main.owt", hostOf({ "main.owt": text, ...files }), options);

export const diagnosticsOf = async (text, files = {}) => (await modelOf(text, files)).diagnostics;

/** Throws if the scenario is at fault. */
export async function sessionOf(text, files = {}) {
  const model = await modelOf(text, files);
  if (hasErrors(model.diagnostics)) throw new Error(model.diagnostics.map(({ message }) => message).join("\n"));
  return new Session(model);
}

/** As `owt eval` would print them. */
export async function valuesOf(text, expressions, { files = {}, variant = undefined } = {}) {
  const session = await sessionOf(text, files);
  const values = await session.evaluate(
    session.model.cases.find(({ name }) => name === variant),
    expressions,
  );
  if (!values) throw new Error(session.diagnostics.map(({ message }) => message).join("\n"));
  return values;
}
