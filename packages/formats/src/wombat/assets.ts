// Turbines, substations and cables, with their failures and tasks.
import { isMapping } from "../yaml.ts";
import { dateAt } from "./dates.ts";
import type { Fields } from "./fields.ts";
import type { Use } from "./layout.ts";
import { stemOf, type Library } from "./library.ts";
import type { Asset, Failure, Job, Subassembly, Task } from "./records.ts";

const SHELVES = { turbine: "turbines", substation: "substations", array: "cables", export: "cables" } as const;
const USUAL_BIN = 0.5;
const BASES = ["days", "months", "years", "date-days", "date-months", "date-years"];

function readJob(fields: Fields, description: string): Job {
  // The order of service is listed as a difference in every import.
  fields.pass("level");
  return {
    description: fields.text("description") ?? description,
    hours: fields.required("time"),
    materials: fields.required("materials"),
    equipment: fields.codes("service_equipment"),
    reduction: fields.number("operation_reduction", 0, 1) ?? 0,
  };
}

/** Libraries fill an empty list with an entry that never comes. */
function never(fields: Fields): [] {
  fields.pass(...fields.keys);
  return [];
}

function readFailure(fields: Fields): Failure[] {
  const [scaleYears, shape] = [fields.required("scale"), fields.required("shape")];
  if (scaleYears === 0 && shape === 0) return never(fields);
  if (scaleYears === 0 || shape === 0)
    fields.wrong(shape === 0 ? "shape" : "scale", "a number above 0, or 0 for both `scale` and `shape`");
  if (fields.raw("operation_reduction") === undefined) fields.missing("operation_reduction");
  return [{ ...readJob(fields, "failure"), scaleYears, shape, replacement: fields.flag("replacement") }];
}

function readTask(fields: Fields): Task[] {
  const frequency = fields.whole("frequency") ?? fields.missing("frequency");
  if (frequency === 0) return never(fields);
  const given = fields.choice("frequency_basis", BASES) ?? "days";
  const basis = given.replace("date-", "") as Task["basis"];
  const job = readJob(fields, "routine maintenance");
  return [{ ...job, frequency, basis, keepsToCalendar: basis !== given, startDate: dateAt(fields, "start_date") }];
}

const readSubassembly = (fields: Fields, key: string): Subassembly => ({
  name: fields.text("name") || key,
  failures: fields.entries("failures").flatMap(readFailure),
  tasks: fields.entries("maintenance").flatMap(readTask),
});

export async function readAsset(library: Library, { kind, name, count, fail }: Use): Promise<Asset> {
  const fields = await library.definition(SHELVES[kind], name, fail);
  const asset = { kind, name: stemOf(name), count, capacityKw: 0, capexPerKw: 0 };
  if (kind === "array" || kind === "export") return { ...asset, subassemblies: [readSubassembly(fields, asset.name)] };

  const capacityKw = fields.required("capacity_kw");
  if (kind === "turbine" && capacityKw === 0) fields.wrong("capacity_kw", "the turbine's rated power");
  const capexPerKw = fields.number("capex_kw") ?? 0;
  const curve = fields.child("power_curve");
  const binWidth = curve && (curve.number("bin_width") ?? USUAL_BIN);
  const curveName = curve?.text("file");
  const curveFile = curve && curveName ? await library.require("turbines", curveName, curve.at("file")) : undefined;
  const subassemblies = fields.unasked.flatMap((key) =>
    isMapping(fields.peek(key)) ? readSubassembly(fields.child(key)!, key) : [],
  );
  return { ...asset, capacityKw, capexPerKw, curvePath: curveFile?.name, binWidth, subassemblies };
}
