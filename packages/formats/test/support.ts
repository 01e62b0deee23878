import { DataFile } from "../src/index.ts";

export const fileOf = (content, name = "data.csv") =>
  new DataFile(name, typeof content === "string" ? Buffer.from(content) : content);

/** The problem that a reader refuses a file with. */
export async function refusal(reading) {
  const error = await reading.then(
    () => undefined,
    (thrown) => thrown,
  );
  if (!error?.problem) throw error ?? new Error("The file was accepted");
  return error.problem;
}
