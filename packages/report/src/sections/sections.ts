import type { Findings } from "@owt/fleet";
import { expectationsSection, warningsSection } from "./checks.ts";
import { costsSection } from "./costs.ts";
import { criticalitySection } from "./criticality.ts";
import { historySection } from "./history.ts";
import { inputsSection } from "./inputs.ts";
import { provenanceSection } from "./provenance.ts";
import { riskSection } from "./risk.ts";
import type { Section } from "./section.ts";
import { sensitivitySection } from "./sensitivity.ts";
import { spreadSection } from "./spread.ts";
import { studySections } from "./studies.ts";
import { summarySection } from "./summary.ts";
import { sweepSection } from "./sweep.ts";
import { variantsSection } from "./variants.ts";
import { windSection } from "./wind.ts";
import { yearsSection } from "./years.ts";
import { timelineSection } from "./timeline.ts";

/** In the order of the report. Each gives nothing where the scenario has nothing to say. */
const SECTIONS: ((findings: Findings) => Section | Section[] | undefined)[] = [
  summarySection,
  spreadSection,
  windSection,
  timelineSection,
  criticalitySection,
  riskSection,
  costsSection,
  yearsSection,
  variantsSection,
  sweepSection,
  sensitivitySection,
  historySection,
  studySections,
  warningsSection,
  expectationsSection,
  inputsSection,
  provenanceSection,
];

export const sectionsOf = (findings: Findings): Section[] => SECTIONS.flatMap((section) => section(findings) ?? []);
