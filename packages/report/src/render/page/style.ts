// The series are the colours of Okabe and Ito (2008), which people with any common colour blindness can tell apart.
import { FONT } from "../../charts/theme.ts";

export const REPORT_CSS: string = `
:root {
  --owt-text: #1c2430; --owt-muted: #586374; --owt-background: #ffffff; --owt-rule: #e2e6ec; --owt-rest: #a3acb9;
  --owt-accent: #0072b2; --owt-good: #00704f; --owt-bad: #b64400;
  --owt-series-1: #0072b2; --owt-series-2: #e69f00; --owt-series-3: #009e73;
  --owt-series-4: #cc79a7; --owt-series-5: #56b4e9; --owt-series-6: #d55e00;
  --owt-shade-1: #eef5fb; --owt-shade-2: #cde2f3; --owt-shade-3: #a5cbe9; --owt-shade-4: #78b0db; --owt-shade-5: #4c94cb;
}
.vscode-dark, .vscode-high-contrast:not(.vscode-high-contrast-light) {
  color-scheme: dark;
  --owt-text: #e4e8ee; --owt-muted: #a2abb8; --owt-background: #1e1e1e; --owt-rule: #383d45; --owt-rest: #6f7885;
  --owt-accent: #56b4e9; --owt-good: #4fd1a5; --owt-bad: #ff9654;
  --owt-series-1: #56b4e9; --owt-series-2: #e69f00; --owt-series-3: #00b384;
  --owt-series-4: #cc79a7; --owt-series-5: #f0e442; --owt-series-6: #d55e00;
  --owt-shade-1: #202a33; --owt-shade-2: #1f3a50; --owt-shade-3: #1d4b6e; --owt-shade-4: #195c8c; --owt-shade-5: #106dab;
}
body { margin: 0; background: var(--owt-background); }
.owt-report {
  max-width: 800px; margin: 0 auto; padding: 32px 20px 48px;
  color: var(--owt-text); font: 14px/1.45 ${FONT}; overflow-wrap: break-word;
}
.owt-report h1 { margin: 0; font-size: 28px; line-height: 1.2; }
.owt-report h2 { margin: 36px 0 12px; padding-bottom: 5px; border-bottom: 2px solid var(--owt-accent); font-size: 19px; }
.owt-report h3, .owt-report figcaption { margin: 0 0 6px; font-size: 14px; font-weight: bold; }
.owt-report a { color: var(--owt-accent); }
.owt-report nav { display: flex; flex-wrap: wrap; gap: 2px 14px; font-size: 12.5px; }
.owt-report nav a { text-decoration: none; }
.owt-report .about { margin: 6px 0 12px; color: var(--owt-muted); }
.owt-report .caution { margin: 14px 0 0; padding: 8px 12px; border: 1px solid var(--owt-bad); border-left-width: 5px; }
.owt-report .caution a { color: inherit; }
.owt-report .note { margin: 6px 0; color: var(--owt-muted); font-size: 12.5px; }
.owt-report section > .note { font-size: 14px; font-weight: normal; }
.owt-report #answer > .note { margin: 8px 0; font-size: 15px; }
.owt-report .plain { color: var(--owt-text); }
.owt-report .dim { color: var(--owt-muted); }
.owt-report .good { color: var(--owt-good); }
.owt-report .bad { color: var(--owt-bad); }
.owt-report .strong { color: var(--owt-text); font-weight: bold; }

.owt-report .headlines { display: flex; flex-wrap: wrap; gap: 12px; margin: 16px 0; }
.owt-report .headlines > div { flex: 1 1 150px; padding: 10px 14px; border: 1px solid var(--owt-rule); border-radius: 6px; }
.owt-report dt, .owt-report dd { margin: 0; font-size: 12.5px; }
.owt-report dd b { font-size: 26px; line-height: 1.3; }
.owt-report .headlines > :first-child b { color: var(--owt-accent); }

.owt-report figure { margin: 16px 0 0; min-width: 0; }
.owt-report .charts { display: grid; grid-template-columns: 1fr 1fr; column-gap: 24px; }
.owt-report figure:not(.half) { grid-column: 1 / -1; }
.owt-report .drawing { overflow-x: auto; }
.owt-report .drawing svg { display: block; width: 100%; min-width: 560px; height: auto; }
.owt-report .half .drawing svg { min-width: 0; max-width: 480px; }
.owt-report .legend { display: flex; flex-wrap: wrap; justify-content: center; gap: 2px 16px; margin: 4px 0; padding: 0; font-size: 12px; list-style: none; }
.owt-report .legend li { min-width: 0; }
.owt-report .legend svg { margin-right: 6px; vertical-align: -1px; }

.owt-report .table { margin-top: 20px; }
.owt-report h2 + .table, .owt-report summary + .table { margin-top: 8px; }
.owt-report .scroll { overflow-x: auto; }
.owt-report .scroll + .scroll { margin-top: 16px; }
.owt-report table { width: 100%; border-spacing: 0; font-size: 12px; font-variant-numeric: tabular-nums; }
.owt-report th, .owt-report td { padding: 4px 7px; border-bottom: 1px solid var(--owt-rule); text-align: left; vertical-align: top; }
.owt-report th { border-color: var(--owt-rest); background: var(--owt-background); vertical-align: bottom; }
.owt-report th small { display: block; color: var(--owt-muted); font-size: inherit; font-weight: normal; }
.owt-report .number { text-align: right; }
.owt-report td.number, .owt-report td.short { white-space: nowrap; }
.owt-report .breakable { display: inline-block; min-width: 110px; overflow-wrap: anywhere; }
.owt-report .picture { vertical-align: middle; }
.owt-report details { margin-top: 12px; }
.owt-report summary { color: var(--owt-accent); font-size: 12.5px; cursor: pointer; }

@media screen {
  .owt-report .long .scroll { max-height: 560px; }
  .owt-report .long th { position: sticky; top: 0; }
}
@media screen and (max-width: 660px) {
  .owt-report .charts { grid-template-columns: 1fr; }
}
@page {
  margin: 16mm 14mm;
  @bottom-right { content: counter(page) " / " counter(pages); color: #586374; font: 8pt ${FONT}; }
}
@media print {
  .owt-report { max-width: none; padding: 0; zoom: 0.85; }
  .owt-report nav, .owt-report .on-screen, .owt-report details:not([open]) { display: none; }
  .owt-report .scroll, .owt-report .drawing { overflow: visible; }
  .owt-report h2, .owt-report h3, .owt-report section > .note { break-after: avoid; }
  .owt-report figure, .owt-report p, .owt-report tr, .owt-report .headlines, .owt-report .table:not(.long) .scroll { break-inside: avoid; }
  .owt-report .table .note { break-before: avoid; }
}
`;
