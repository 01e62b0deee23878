// Fills and reads the records of layout.ts.
import type { Address } from "./exports.ts";
import { ENUMERATIONS, RECORDS, type ACCOUNTS } from "./layout.ts";
import type { Workspace } from "./workspace.ts";

type Records = typeof RECORDS;
export type RecordName = keyof Records;
export type Fields<Name extends RecordName> = {
  -readonly [Field in keyof Records[Name]]: Records[Name][Field] extends "bool" ? boolean : number;
};
export type Member<Name extends keyof typeof ENUMERATIONS> = (typeof ENUMERATIONS)[Name][number];
export type Entry<Name extends keyof typeof ACCOUNTS> = (typeof ACCOUNTS)[Name][number];

export const codeOf = <Name extends keyof typeof ENUMERATIONS>(name: Name, member: Member<Name>): number =>
  (ENUMERATIONS[name] as readonly string[]).indexOf(member);

const BYTES = { f64: 8, i32: 4, u32: 4, usize: 4, bool: 1 };

interface Shape {
  fields: { name: string; type: keyof typeof BYTES; offset: number }[];
  bytes: number;
}

const roundUp = (bytes: number, step: number) => Math.ceil(bytes / step) * step;

/** As AssemblyScript lays out a class: in order, each field at a multiple of its size. The build checks that it does. */
function shapeOf(types: Record<string, keyof typeof BYTES>): Shape {
  let end = 0;
  const fields = Object.entries(types).map(([name, type]) => {
    const offset = roundUp(end, BYTES[type]);
    end = offset + BYTES[type];
    return { name, type, offset };
  });
  return { fields, bytes: roundUp(end, BYTES.f64) };
}

export const SHAPES = Object.fromEntries(
  Object.entries(RECORDS).map(([name, types]) => [name, shapeOf(types)]),
) as Record<RecordName, Shape>;

/** Lays records end to end in the kernel's memory. */
export function putRecords<Name extends RecordName>(workspace: Workspace, name: Name, list: Fields<Name>[]): Address {
  const { fields, bytes } = SHAPES[name];
  const address = workspace.allocate(list.length * bytes);
  const memory = new DataView(workspace.kernel.memory.buffer);
  list.forEach((record: Record<string, number | boolean>, i) => {
    for (const { name, type, offset } of fields) {
      const [at, value] = [address + i * bytes + offset, Number(record[name])];
      if (type === "f64") memory.setFloat64(at, value, true);
      else if (type === "bool") memory.setUint8(at, value);
      else memory.setInt32(at, value, true);
    }
  });
  return address;
}

export function readRecords<Name extends RecordName>(
  workspace: Workspace,
  name: Name,
  address: Address,
  length: number,
): Fields<Name>[] {
  const { fields, bytes } = SHAPES[name];
  const memory = new DataView(workspace.kernel.memory.buffer);
  return Array.from({ length }, (_, i) => {
    const record: Record<string, number | boolean> = {};
    for (const { name, type, offset } of fields) {
      const at = address + i * bytes + offset;
      if (type === "f64") record[name] = memory.getFloat64(at, true);
      else if (type === "bool") record[name] = memory.getUint8(at) !== 0;
      else record[name] = type === "i32" ? memory.getInt32(at, true) : memory.getUint32(at, true);
    }
    return record as Fields<Name>;
  });
}
