import type { Findings } from "@owt/fleet";
import type { Chart, Key } from "../charts/chart.ts";
import { plural } from "../scale.ts";
import type { Headline, Section } from "../sections/section.ts";
import { describeRun } from "../tables/results.ts";
import { markup, Markup } from "./markup.ts";
import { REPORT_CSS } from "./style.ts";
import { notesMarkup, tableMarkup } from "./tables.ts";

type Draw = (chart: Chart) => Promise<string>;

const titleOf = ({ file, outcomes }: Findings) => outcomes[0]!.scenario.site.name || file.split(/[\\/]/).at(-1)!;

export async function pageOf(findings: Findings, body: string): Promise<string> {
  const hash = new Uint8Array(await crypto.subtle.digest("SHA-256", new TextEncoder().encode(REPORT_CSS)));
  const policy = `default-src 'none'; style-src 'sha256-${btoa(String.fromCharCode(...hash))}'; base-uri 'none'; form-action 'none'`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${new Markup(policy)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="owt ${findings.version}">
<title>${titleOf(findings)}</title>
<style>${new Markup(REPORT_CSS)}</style>
</head>
<body>
${new Markup(body)}
</body>
</html>
`.source;
}

export async function bodyOf(findings: Findings, sections: Section[], draw: Draw): Promise<string> {
  const title = titleOf(findings);
  const about = [title !== findings.file && findings.file, describeRun(findings.outcomes[0]!)]
    .filter(Boolean)
    .join(" · ");
  return markup`<main class="owt-report">
<header><h1>${title}</h1><p class="about">${about}</p>
<nav aria-label="Contents">${sections.map(({ id, title }) => markup`<a href="#${id}">${title}</a> `)}</nav>
${cautions(findings)}</header>
${await Promise.all(sections.map((section) => sectionMarkup(section, draw)))}</main>`.source;
}

/** The details come last, but nobody should read the figures without knowing of them. */
function cautions({ warnings, outcomes }: Findings): Markup | false {
  const failed = outcomes.flatMap(({ verdicts }) => verdicts).filter(({ passed }) => !passed).length;
  const links = [
    failed > 0 && markup` <a href="#expectations">${plural(failed, "expectation")} failed.</a>`,
    warnings.length > 0 && markup` <a href="#warnings">The inputs have ${plural(warnings.length, "warning")}.</a>`,
  ];
  return links.some(Boolean) && markup`<p class="caution"><strong>Read with care.</strong>${links}</p>`;
}

async function sectionMarkup(
  { id, title, headlines, notes, charts = [], tables, folded = [] }: Section,
  draw: Draw,
): Promise<Markup> {
  const figures = await Promise.all(charts.map((chart) => figureMarkup(chart, draw)));
  return markup`<section id="${id}"><h2>${title}</h2>
${!!headlines?.length && markup`<dl class="headlines">${headlines.map(headlineMarkup)}</dl>`}${notesMarkup(notes)}
${figures.length > 0 && markup`<div class="charts">${figures}</div>`}
${tables.map((table) => tableMarkup(table, table.title !== title))}${folded.map((table) => markup`<details><summary>${table.title}</summary>${tableMarkup(table, false)}</details>`)}</section>\n`;
}

const headlineMarkup = ({ label, value, unit, detail }: Headline) =>
  markup`<div><dt>${label}</dt><dd><b>${value}</b> ${unit}</dd>${detail !== undefined && markup`<dd class="dim">${detail}</dd>`}</div>`;

async function figureMarkup(chart: Chart, draw: Draw): Promise<Markup> {
  const { title, note, half, legend = [] } = chart;
  return markup`<figure${half && markup` class="half"`}><figcaption>${title}</figcaption>
<div class="drawing" role="img" aria-label="${title}">${new Markup(await draw(chart))}</div>
${legend.length > 0 && markup`<ul class="legend">${legend.map(keyMarkup)}</ul>`}${notesMarkup(note === undefined ? [] : [note])}</figure>\n`;
}

function keyMarkup({ label, colour, dash }: Key): Markup {
  const shape = dash
    ? markup`<path d="M0 6H26" stroke="${colour}" stroke-width="2" stroke-dasharray="${dash.join(" ") || "none"}"/>`
    : markup`<rect width="12" height="12" rx="2" fill="${colour}"/>`;
  return markup`<li><svg width="${dash ? 26 : 12}" height="12" aria-hidden="true">${shape}</svg>${label}</li>`;
}
