// What a script could rely on, as facts about subjects. A later release may have more of both, and never fewer.

const SEPARATOR = " | ";

/** Fields whose text a script would look for or branch on. Of any other, only the type is kept. */
const LABELS = new Set("schema unit name variant month kind engine method status ranking input result".split(" "));

/** Fields whose keys are sentences, which may be reworded. */
const TALLIES = new Set(["dropped"]);

const typeOf = (value) => (value === null ? "null" : Array.isArray(value) ? "array" : typeof value);

/** Pairs of a subject and a fact, in the form in which they are stored. */
export function gather(pairs) {
  const subjects = new Map();
  for (const [subject, fact] of pairs) subjects.set(subject, (subjects.get(subject) ?? new Set()).add(fact));
  return Object.fromEntries([...subjects].map(([subject, facts]) => [subject, [...facts].join(SEPARATOR)]));
}

/** The facts of `promised` that `found` lacks. */
export function broken(promised, found) {
  return Object.entries(promised).flatMap(([subject, facts]) => {
    const kept = new Set(found[subject]?.split(SEPARATOR));
    return facts.split(SEPARATOR).flatMap((fact) => (kept.has(fact) ? [] : `${subject}: ${fact}`));
  });
}

/** Each field with its type. The items of an array share one path. */
export function* jsonFields(value, path = "$") {
  if (Array.isArray(value)) {
    for (const item of value) {
      if (typeOf(item) !== "object") yield [`${path}[]`, typeOf(item)];
      yield* jsonFields(item, `${path}[]`);
    }
  } else if (typeOf(value) === "object") {
    for (const [key, field] of Object.entries(value)) {
      if (field === undefined) continue;
      const isLabel = LABELS.has(key) && typeof field !== "object";
      yield [path, isLabel ? `${key}=${field}` : `${key}:${typeOf(field)}`];
      if (!TALLIES.has(key)) yield* jsonFields(field, `${path}.${key}`);
    }
  }
}

/** No cell of these scenarios holds a line end. */
export function csvRows(text) {
  const unquoted = (cell) => (cell.startsWith('"') ? cell.slice(1, -1).replaceAll('""', '"') : cell);
  const cellsOf = (line) => [...`${line},`.matchAll(/("(?:[^"]|"")*"|[^,]*),/g)].map(([, cell]) => unquoted(cell));
  const [header, ...rows] = text.trimEnd().split(/\r?\n/).map(cellsOf);
  return rows.map((cells) => Object.fromEntries(header.map((column, i) => [column, cells[i]])));
}

/** The columns, and each row's name and unit. */
export function* csvFields(text, nameColumn) {
  const rows = csvRows(text);
  for (const column of Object.keys(rows[0] ?? {})) yield ["columns", column];
  for (const row of rows) {
    const name = row[nameColumn];
    const unit = nameColumn === "event" || !row.unit ? "" : ` in ${row.unit}`;
    const subject = row.variant ? `rows of "${row.variant}"` : "rows";
    yield [subject, name + unit];
    if (row.p90) yield [`${subject} with statistics`, name];
  }
}

/** Each element of an XML text, with the names of its attributes. */
export function* xmlFields(text) {
  for (const [, element, attributes] of text.matchAll(/<([\w-]+)([^>]*)>/g)) {
    yield ["elements", element];
    for (const [, attribute] of attributes.matchAll(/(\w+)="/g)) yield [element, attribute];
  }
}
