// Makes the views of one scenario on the main thread, without letting a scenario that is slow to load hold up typing.
import { load, type Host, type Model } from "@owt/dsl";
import { readDocuments, Reporter } from "@owt/dsl/editor";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Named } from "../files/places.ts";
import { View } from "../language/view.ts";

const SLOW_MS = 80;
/** One slow load may be a busy machine's doing. */
const SLOW_IN_A_ROW = 3;

export class Views {
  private readonly whole = new WeakMap<object, Promise<View>>();
  private readonly sketches = new WeakMap<object, Promise<View>>();
  private lastModel?: Model;
  private slowLoads = 0;

  constructor(
    private readonly scenario: Named & { text: TextDocument; revision: object },
    private readonly host: () => Host,
    private readonly onError: (error: unknown) => void,
  ) {}

  get slow(): boolean {
    return this.slowLoads >= SLOW_IN_A_ROW;
  }

  /** Gives a view whose values are those of the present text. */
  exact(): Promise<View> {
    return this.once(this.whole, async (text, host) => {
      const started = performance.now();
      const model = await load(this.scenario.path, host, { sweeps: false }).catch((error) => void this.onError(error));
      this.slowLoads = performance.now() - started > SLOW_MS ? this.slowLoads + 1 : 0;
      this.lastModel = model;
      return new View(this.scenario, text, host, model);
    });
  }

  /** For what shows no values. Its syntax is the present text's, but where loading is slow its model is an earlier one. */
  prompt(): Promise<View> {
    if (!this.slow || this.whole.has(this.scenario.revision)) return this.exact();
    return this.once(this.sketches, async (text, host) => {
      const { documents } = await readDocuments(this.scenario.path, host, new Reporter());
      return new View(this.scenario, text, host, this.lastModel, documents);
    });
  }

  private once(made: WeakMap<object, Promise<View>>, make: (text: string, host: Host) => Promise<View>): Promise<View> {
    const { revision, text } = this.scenario;
    if (!made.has(revision)) made.set(revision, make(text.getText(), this.host()));
    return made.get(revision)!;
  }
}
