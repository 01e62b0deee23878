// Reports as documents. The chart and workbook libraries are heavy, so each loads here, and only when it is wanted.
import type { Findings } from "@owt/fleet";
import { bodyOf, pageOf } from "./render/page/page.ts";
import { documentOf } from "./subjects.ts";

export { REPORT_CSS } from "./render/page/style.ts";

/** The markup inside `<body>`. It holds no script and no style, so it serves under a strict content security policy. */
export async function reportBody(findings: Findings): Promise<string> {
  const { renderChart } = await import("./charts/render.ts");
  return bodyOf(documentOf(findings), renderChart);
}

/** One HTML file that needs no other. */
export async function reportPage(findings: Findings): Promise<string> {
  const { renderChart } = await import("./charts/render.ts");
  const document = documentOf(findings);
  return pageOf(document, await bodyOf(document, renderChart));
}

/** An xlsx file with a sheet for each section. */
export async function reportWorkbook(findings: Findings): Promise<Uint8Array> {
  const { workbookOf } = await import("./render/workbook.ts");
  return workbookOf(documentOf(findings).sections);
}
