// One version of a scenario, as the editor's features see it.
import { Source, type Case, type Host, type Model } from "@owt/dsl";
import { own, parse, Reporter, type Block, type Document } from "@owt/dsl/editor";
import { occurrencesIn, type Occurrence } from "./occurrences.ts";
import { holds, type Named } from "../files/places.ts";

export class View {
  readonly path: string;
  readonly uri: string;
  /** The files that it uses, and then itself. */
  readonly documents: Document[];
  readonly document: Document;
  readonly source: Source;
  private found?: Occurrence[];

  /** The model has no large data files and no sweeps, and is absent if loading it broke. */
  constructor(
    { path, uri }: Named,
    text: string,
    readonly host: Host,
    readonly model?: Model,
    loaded = model?.project.documents ?? [],
  ) {
    [this.path, this.uri] = [path, uri];
    this.documents = loaded.at(-1)?.source.text === text ? loaded : [parse(new Source(path, text), new Reporter())];
    this.document = this.documents.at(-1)!;
    this.source = this.document.source;
  }

  /** The names in all its documents. */
  get occurrences(): Occurrence[] {
    return (this.found ??= occurrencesIn(this.documents));
  }

  get ownOccurrences(): Occurrence[] {
    return this.occurrences.filter(({ span }) => span.source === this.source);
  }

  occurrenceAt(offset: number): Occurrence | undefined {
    return this.ownOccurrences.findLast(({ span }) => holds(span, offset));
  }

  /** The variant that holds the offset, or else the scenario itself. */
  caseAt(offset: number): Case | undefined {
    const cases = this.model?.cases ?? [];
    return (
      cases.find(
        ({ definition }) => definition.variants.length > 0 && holds(definition.variants.at(-1)!.braces, offset),
      ) ?? cases[0]
    );
  }
}

/** A block of the schema that is not written is there all the same, with its defaults. */
export const blockOf = (item: Case | undefined, path: readonly string[]): Block | undefined =>
  path.reduce(
    (block, name) => (own(block?.schema.blocks, name) ? block!.part(name) : block?.blocks.get(name)),
    item?.inputs.root,
  );
