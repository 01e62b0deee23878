// Runs inside the results panel. It swaps the report in place, so that the reader stays where they were.
import type { Kept, PanelState, ToPage } from "./messages.ts";

declare function acquireVsCodeApi(): {
  getState(): Kept | undefined;
  setState(state: Kept): void;
  postMessage(message: "loaded"): void;
};

const NOTICES: Record<PanelState, [overFigures: string, alone: string]> = {
  running: ["Out of date. Running…", "Running…"],
  estimate: ["A first estimate, from few trials. The full run is under way.", ""],
  ready: ["", ""],
  invalid: ["Out of date: the scenario has errors.", "There are no results until the scenario's errors are mended."],
  failed: [
    "Out of date: the language server failed. Its log says why.",
    "The language server failed. Its log says why.",
  ],
  closed: ["Out of date: the scenario is closed.", "Open a scenario to see its results."],
};

const editor = acquireVsCodeApi();
const kept = editor.getState() ?? { scrolls: {} };
const [notice, report] = [document.getElementById("notice")!, document.getElementById("report")!];
// A sheet made here needs no exception in the content security policy.
const sheet = new CSSStyleSheet();
document.adoptedStyleSheets = [sheet];

function replace(body: string): void {
  const [disclosures, scrollers] = [
    () => [...report.querySelectorAll("details")],
    () => [...report.querySelectorAll(".scroll, .drawing")],
  ];
  const titleOf = (details: Element) => details.querySelector("summary")?.textContent;
  const opened = disclosures()
    .filter(({ open }) => open)
    .map(titleOf);
  const offsets = scrollers().map(({ scrollLeft, scrollTop }) => ({ left: scrollLeft, top: scrollTop }));
  const top = report.hasChildNodes() ? scrollY : (kept.scrolls[kept.uri!] ?? 0);

  report.innerHTML = body;
  for (const details of disclosures()) details.open = opened.includes(titleOf(details));
  scrollers().forEach((scroller, i) => scroller.scrollTo(offsets[i]));
  scrollTo({ top });
}

addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  if (data.uri !== kept.uri) {
    report.replaceChildren();
    editor.setState(Object.assign(kept, { uri: data.uri }));
  }
  if (data.report) {
    sheet.replaceSync(data.report.css);
    replace(data.report.body);
  }
  document.body.dataset.state = data.state;
  notice.textContent = NOTICES[data.state][report.hasChildNodes() ? 0 : 1];
});

addEventListener("scroll", () => {
  if (!report.hasChildNodes()) return;
  kept.scrolls[kept.uri!] = scrollY;
  editor.setState(kept);
});

editor.postMessage("loaded");
