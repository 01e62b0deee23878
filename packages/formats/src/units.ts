export const METRES_PER_FOOT = 0.3048;

/** Units of speed as data files spell them, and their size in m/s. */
const SPEED_UNITS: [label: string, factor: number, spellings: RegExp][] = [
  ["km/h", 1 / 3.6, /(^|[^a-z])(km ?[/_]? ?hr?|kph|kmph|kilomet\w+ ?(\/|per) ?hour)($|[^a-z])/i],
  ["cm/s", 0.01, /(^|[^a-z])cm ?\/ ?s($|[^a-z])/i],
  ["ft/s", METRES_PER_FOOT, /(^|[^a-z])(ft ?\/ ?s|fps)($|[^a-z])/i],
  ["mph", 0.44704, /(^|[^a-z])(mph|mp\/h|mi\/h|miles ?(\/|per) ?hour)($|[^a-z])/i],
  ["kn", 1852 / 3600, /(^|[^a-z])(kn|kts?|knots?)($|[^a-z])/i],
  [
    "m/s",
    1,
    /(^|[^a-z])(m ?\/ ?s(ec)?|m ?s ?(\^|\*\*)?[-⁻][1¹]|mps|met(er|re)s?[ _]?(\/|per)[ _]?sec(ond)?)($|[^a-z])|(^|[ _([])m_?s([ _)\]]|$)/i,
  ],
];

export interface SpeedUnit {
  label: string;
  /** In m/s. */
  factor: number;
}

export const METRES_PER_SECOND: SpeedUnit = { label: "m/s", factor: 1 };

/** The unit of speed that a header mentions, and the header without it. */
export function findSpeedUnit(text: string): (SpeedUnit & { rest: string }) | undefined {
  const [label, factor, spellings] = SPEED_UNITS.find(([, , pattern]) => pattern.test(text)) ?? [];
  return (
    spellings && { label: label!, factor: factor!, rest: text.replace(spellings, (_, before = "") => `${before} `) }
  );
}
