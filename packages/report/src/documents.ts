// Reports as documents. The chart and workbook libraries are heavy, so each loads here, and only when it is wanted.
import type { Findings } from "@owt/fleet";
import { bodyOf, pageOf } from "./page/page.ts";
import { sectionsOf } from "./sections/sections.ts";

export { REPORT_CSS } from "./page/style.ts";

/** The markup inside `<body>`. It holds no script and no style, so it serves under a strict content security policy. */
export async function reportBody(findings: Findings): Promise<string> {
  const { renderChart } = await import("./charts/render.ts");
  return bodyOf(findings, sectionsOf(findings), renderChart);
}

/** One HTML file that needs no other. */
export const reportPage = async (findings: Findings): Promise<string> => pageOf(findings, await reportBody(findings));

/** An xlsx file with a sheet for each section. */
export async function reportWorkbook(findings: Findings): Promise<Uint8Array> {
  const { workbookOf } = await import("./workbook/workbook.ts");
  return workbookOf(sectionsOf(findings));
}
