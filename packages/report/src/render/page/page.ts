import type { Chart, Key } from "../../charts/chart.ts";
import { present, type Headline, type ReportDocument, type Section } from "../../document/section.ts";
import { markup, Markup } from "./markup.ts";
import { REPORT_CSS } from "./style.ts";
import { notesMarkup, tableMarkup } from "./tables.ts";

type Draw = (chart: Chart) => Promise<string>;

const titleOf = ({ title, file }: ReportDocument) => title || file.split(/[\\/]/).at(-1)!;

export async function pageOf(document: ReportDocument, body: string): Promise<string> {
  const hash = new Uint8Array(await crypto.subtle.digest("SHA-256", new TextEncoder().encode(REPORT_CSS)));
  const policy = `default-src 'none'; style-src 'sha256-${btoa(String.fromCharCode(...hash))}'; base-uri 'none'; form-action 'none'`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${new Markup(policy)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="owt ${document.version}">
<title>${titleOf(document)}</title>
<style>${new Markup(REPORT_CSS)}</style>
</head>
<body>
${new Markup(body)}
</body>
</html>
`.source;
}

export async function bodyOf(document: ReportDocument, draw: Draw): Promise<string> {
  const { file, sections, cautions } = document;
  const title = titleOf(document);
  const about = present(title !== file && file, document.about).join(" · ");
  const links = cautions.map(({ section, text }) => markup` <a href="#${section}">${text}</a>`);
  return markup`<main class="owt-report">
<header><h1>${title}</h1><p class="about">${about}</p>
<nav aria-label="Contents">${sections.map(({ id, title }) => markup`<a href="#${id}">${title}</a> `)}</nav>
${links.length > 0 && markup`<p class="caution"><strong>Read with care.</strong>${links}</p>`}</header>
${await Promise.all(sections.map((section) => sectionMarkup(section, draw)))}</main>`.source;
}

async function sectionMarkup(
  { id, title, heading = title, headlines, notes, charts = () => [], tables, folded = [] }: Section,
  draw: Draw,
): Promise<Markup> {
  const figures = await Promise.all(charts().map((chart) => figureMarkup(chart, draw)));
  return markup`<section id="${id}"><h2>${heading}</h2>
${!!headlines?.length && markup`<dl class="headlines">${headlines.map(headlineMarkup)}</dl>`}${notesMarkup(notes)}
${figures.length > 0 && markup`<div class="charts">${figures}</div>`}
${tables.map((table) => tableMarkup(table, table.title !== title))}${folded.map((table) => markup`<details><summary>${table.title}</summary>${tableMarkup(table, false)}</details>`)}</section>\n`;
}

const headlineMarkup = ({ label, value, unit, detail }: Headline) =>
  markup`<div><dt>${label}</dt><dd><b>${value}</b> ${unit}</dd>${detail !== undefined && markup`<dd class="dim">${detail}</dd>`}</div>`;

async function figureMarkup(chart: Chart, draw: Draw): Promise<Markup> {
  const { title, lead, note, half, legend = [] } = chart;
  return markup`<figure${half && markup` class="half"`}><figcaption>${title}</figcaption>${lead !== undefined && markup`<p>${lead}</p>`}
<div class="drawing" role="img" aria-label="${title}">${new Markup(await draw(chart))}</div>
${legend.length > 0 && markup`<ul class="legend">${legend.map(keyMarkup)}</ul>`}${notesMarkup(note === undefined ? [] : [note])}</figure>\n`;
}

function keyMarkup({ label, colour, dash }: Key): Markup {
  const shape = dash
    ? markup`<path d="M0 6H26" stroke="${colour}" stroke-width="2" stroke-dasharray="${dash.join(" ") || "none"}"/>`
    : markup`<rect width="12" height="12" rx="2" fill="${colour}"/>`;
  return markup`<li><svg width="${dash ? 26 : 12}" height="12" aria-hidden="true">${shape}</svg>${label}</li>`;
}
