// What goes between quotation marks: library entries, files, a data file's columns, and variants.
import { basename } from "node:path";
import { is, LIBRARY_PREFIX, textAfter, Tokens as T, unlessReported } from "@owt/dsl/editor";
import { CompletionItemKind as ItemKind } from "vscode-languageserver";
import { LIBRARY, librarySummary } from "@owt/dsl";
import { callAt, keywordOf, pathBefore, readsResults } from "../../language/cursor.ts";
import { ROOT, slotAt, takesColumn, takesFile, type Place } from "../../language/schema-walk.ts";
import { studyColumns } from "./field-data.ts";
import { DATA_WAIT_MS, SPEEDS, word, type CompletionRequest, type Offer } from "./offer.ts";
import { blockAt, resultOffers } from "./paths.ts";
import { slotOf } from "./slot.ts";
import { wordOffers } from "./words.ts";

const LONGEST_TEXT = 500;
const DATA_UNITS: Record<string, string[]> = { "speed unit": SPEEDS, "height unit": ["m", "cm", "ft"] };

export async function textOffers(request: CompletionRequest): Promise<Offer[]> {
  const { view, cursor } = request;
  const rest = /^[^"\r\n]*(?=")/.exec(textAfter(view.source, cursor.offset, LONGEST_TEXT))?.[0] ?? "";
  return (await candidates(request)).map((offer) => ({
    ...offer,
    end: offer.goesOn ? undefined : cursor.offset + rest.length,
  }));
}

async function candidates(request: CompletionRequest): Promise<Offer[]> {
  const { view, cursor } = request;
  const { tokens } = cursor;
  const [starter, slot] = [keywordOf(cursor), slotOf(cursor)];
  if (starter === "use") {
    const entries = [...LIBRARY.keys()].map((label) => ({ label, kind: ItemKind.Module, help: librarySummary(label) }));
    return cursor.typed.startsWith(LIBRARY_PREFIX)
      ? entries
      : [...(await fileOffers(request, true)), ...(/[\\/]/.test(cursor.typed) ? [] : entries)];
  }
  if (starter === "variant" && tokens.length === 3) {
    const others = view.document.statements.flatMap((statement) =>
      statement.kind === "variant" && statement.span.start !== tokens[0]!.startOffset ? statement.name.text : [],
    );
    return others.map((label) => ({ label, kind: ItemKind.Reference }));
  }
  if (callAt(cursor)?.name === "by_year") return fileOffers(request, false);
  if (readsResults(cursor) && is(tokens.at(-1), T.OpenBracket) && is(tokens.at(-2), T.Word, T.CloseBracket))
    return resultOffers(pathBefore(tokens, tokens.length - 1), request);
  if (!slot) return [];
  if (takesFile(slot)) return fileOffers(request, false);
  if (takesColumn(slot)) return columnOffers(slot.place, request);
  const offers = DATA_UNITS[slot.property.type]?.map(word) ?? (await wordOffers(slot, request));
  // The quotation marks are there already.
  return offers.map((offer) => ({ ...offer, snippet: undefined }));
}

async function fileOffers({ view, cursor, workspace }: CompletionRequest, scenarios: boolean): Promise<Offer[]> {
  const folder = /^.*[\\/]/.exec(cursor.typed)?.[0] ?? "";
  const entries = await workspace.files.list(view.host.resolve(view.path, folder));
  const start = cursor.offset - cursor.typed.length + folder.length;
  return entries
    .filter(
      ({ name, isFolder }) =>
        isFolder || (/\.owt$/i.test(name) === scenarios && (folder.length > 2 || name !== basename(view.path))),
    )
    .sort((a, b) => +a.isFolder - +b.isFolder)
    .map(({ name, isFolder }) => ({
      label: isFolder ? `${name}/` : name,
      kind: isFolder ? ItemKind.Folder : ItemKind.File,
      goesOn: isFolder,
      start,
    }));
}

/**
 * Offers the columns of the block's own file, or else of the nearest one, since waves may be in the wind's file. With
 * `asWords`, each is written as one word.
 */
export async function columnOffers(place: Place, request: CompletionRequest, asWords = false): Promise<Offer[]> {
  const { view, cursor, workspace } = request;
  const { path } = place;
  const parent = path.length > 1 && !place.isMember ? path.slice(0, -1) : undefined;
  const siblings = parent ? [...(blockAt(parent, request)?.blocks.keys() ?? [])] : [];
  const nearby = parent ? [path, parent, ...siblings.map((name) => [...parent, name])] : [path];
  const [binding] = nearby.flatMap((at) => {
    const { schema, bindings } = blockAt(at, request) ?? {};
    return Object.keys(schema?.properties ?? {}).flatMap(
      (name) => (takesFile(slotAt(ROOT, [...at, name])!) && bindings!.get(name)) || [],
    );
  });
  if (!binding && path[0] === "study")
    return (await studyColumns(place, request)).map((label) => ({ label, kind: ItemKind.Field }));
  const value = binding && unlessReported(() => view.caseAt(cursor.offset)!.evaluator.valueOf(binding));
  const file = value?.kind === "list" ? value.items[0]?.value : value;
  if (file?.kind !== "text") return [];
  const columns = await workspace.background.ask(
    "columns",
    { path: view.path, from: file.source ?? view.path, written: file.text },
    DATA_WAIT_MS,
  );
  return (columns ?? []).map(({ name, key, sample }) => ({
    label: asWords ? key : name,
    kind: ItemKind.Field,
    detail: `${sample.join(", ")} …`,
  }));
}
