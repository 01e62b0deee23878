// Half of a pair counts as zero, and an input that the engine passes over does nothing. The user is unlikely to mean either.
import { listedVessels, type Scenario, type Vessel } from "@owt/core";
import type { Builder } from "../../building/builder.ts";
import { modesOf, type Block } from "../../inputs/inputs.ts";
import { LIBRARY_PREFIX } from "../../library/library.ts";

/** The modes and the tasks. */
const jobBlocks = (root: Block): Block[] => [
  ...modesOf(root).map(({ mode }) => mode),
  ...root.part("maintenance").blocks.values(),
];

/** Warns at the first of the blocks that has the property. */
type Warn = (holders: Block[], name: string, message: string, remedy: string) => void;

export function checkUnusedInputs({ root, report }: Builder, scenario: Scenario): void {
  const warn: Warn = (holders, name, message, remedy) => {
    const holder = holders.find((block) => block.bindings.has(name));
    if (holder) report.warn("unused", holder.nameSpan(name), message, remedy);
  };
  checkLabour(root, scenario, warn);
  checkTravel(root, scenario, warn);
  const waves = root.part("site").blocks.get("waves");
  if (waves && !scenario.logistics?.vessels.some(({ maxWaveM }) => maxWaveM !== undefined))
    report.hint(
      "unused",
      waves.span,
      "The waves have no effect, because no vessel has a `max_wave`.",
      "Add that to a vessel in `logistics`.",
    );
  if (scenario.logistics) return checkTimeline(root, scenario, warn);
  const [jobs, logistics] = [jobBlocks(root), root.part("logistics")];
  if (root.has("logistics")) {
    const paid = logistics.has("salary") || [...logistics.blocks.values()].some((vessel) => vessel.has("day_rate"));
    if (paid)
      warn(
        [root.part("simulation")],
        "engine",
        "The annual engine ignores `logistics`, so its salaries and vessels are missing from the costs.",
        "Add them to `fixed_opex`, or use the timeline engine.",
      );
  } else checkWithoutLogistics(jobs, warn);
}

function checkWithoutLogistics(jobs: Block[], warn: Warn): void {
  // A line of the library cannot be removed, so its remedy is a change.
  const isBuiltIn = (job: Block) => job.bindings.get("vessel")?.expr.span.source.path.startsWith(LIBRARY_PREFIX);
  const builtIn = jobs.filter(isBuiltIn);
  const changes = builtIn.map(
    ({ path }) => `\`${path.startsWith("maintenance.") ? path : "components[*]"}.vessel = none\``,
  );
  warn(
    builtIn,
    "vessel",
    "The library's jobs name vessels, but there is no `logistics` block, so the waits for them and their hire are left out.",
    `Use the "owt:vessels/…" entries that they name. Or allow for both in \`delay\` and \`fixed_opex\`, and write ${[...new Set(changes)].join(", ")}.`,
  );
  for (const name of ["vessel", "season", "unbroken", "stays_stopped"]) {
    const holders = name === "vessel" ? jobs.filter((job) => !isBuiltIn(job)) : jobs;
    warn(holders, name, `\`${name}\` has no effect without a \`logistics\` block.`, "Add one, or remove this.");
  }
}

function checkLabour(root: Block, scenario: Scenario, warn: Warn): void {
  const { modes, tasks, logistics } = scenario;
  const teams = [...modes, ...tasks].filter(({ technicians }) => technicians !== 0);
  const hasCrew = ({ crew }: Vessel) => crew !== undefined;
  // A vessel's own crew is paid in its day rate.
  const fromPool = teams.filter((job) => !job.vessels || !listedVessels(scenario, job).every(hasCrew));
  const costs = root.part("costs");
  const jobs = jobBlocks(root).filter(({ path }) => teams.length === 0 || fromPool.some(({ id }) => id === path));
  const staffed = fromPool.length > 0;
  if (teams.length > 0 && !staffed) {
    const reason = "every team is of a vessel's own `crew`, which is paid in its day rate.";
    warn([costs], "technician_rate", `This has no effect, because ${reason}`, "Remove it.");
    if (logistics?.technicians !== 0)
      warn(
        [root.part("logistics")],
        "salary",
        `The pool is paid but never works, because ${reason}`,
        "Set `technicians = 0`, unless they have other work.",
      );
    return;
  }
  const mixed = fromPool.filter((job) => listedVessels(scenario, job).some(hasCrew)).map(({ id }) => id);
  if (logistics?.salaryPerYear === undefined && costs.has("technician_rate"))
    warn(
      jobs.filter(({ path }) => mixed.includes(path)),
      "vessel",
      "Only some of these vessels have their own `crew`, but the first vessel in the list decides whether `technician_rate` is paid, whichever vessel does the job.",
      "Pay the pool by `logistics.salary`, in place of `technician_rate`.",
    );
  if (logistics?.salaryPerYear !== undefined)
    warn(
      [costs],
      "technician_rate",
      "`salary` takes the place of this, so that labour is not counted twice.",
      "Remove one of them.",
    );
  else if (staffed && !costs.has("technician_rate")) {
    const either = logistics ? "neither `salary` nor `technician_rate`" : "no `technician_rate`";
    warn(
      jobs,
      "technicians",
      `Labour counts as zero, because there is ${either}.`,
      `Add ${logistics ? "`salary` to `logistics`, or " : ""}\`technician_rate\` to \`costs\`.`,
    );
  } else if (!staffed && jobs.length > 0)
    warn(
      [costs],
      "technician_rate",
      "Labour counts as zero, because no mode or task has `technicians`.",
      "Add `technicians` to them, or remove this.",
    );
}

function checkTravel(root: Block, { modes, tasks, logistics }: Scenario, warn: Warn): void {
  const site = root.part("site");
  const vessels = logistics ? [...root.part("logistics").blocks.values()] : [];
  if (!site.has("distance_to_base")) {
    const remedy = "Add `distance_to_base` to `site`.";
    warn(
      [root.part("costs")],
      "transport_rate",
      "Transport counts as zero, because there is no `distance_to_base`.",
      remedy,
    );
    warn([site], "travel_speed", "Travel time counts as zero, because there is no `distance_to_base`.", remedy);
    warn(vessels, "tow_speed", "A tow takes no time, because there is no `distance_to_base`.", remedy);
    return warn(vessels, "speed", "Travel time counts as zero, because there is no `distance_to_base`.", remedy);
  }
  const trips = [
    ...modes.filter(({ outage, remote }) => "repairHours" in outage && !remote),
    ...(logistics ? tasks.filter(({ durationHours }) => durationHours !== 0) : []),
  ];
  if (!site.has("travel_speed") && trips.some(({ vessels }) => vessels === undefined))
    warn(
      [site],
      "distance_to_base",
      "Travel time counts as zero, because there is no `travel_speed`.",
      "Add `travel_speed` to `site`.",
    );
  for (const block of vessels) {
    if (block.has("speed") || !trips.some(({ vessels }) => vessels?.includes(block.name))) continue;
    const message = `Travel time in \`${block.name}\` counts as zero, because it has no \`speed\`.`;
    warn([site], "distance_to_base", message, `Add \`speed\` to \`vessel ${block.name}\`.`);
  }
}

function checkTimeline(root: Block, { modes, tasks, logistics, site, currency }: Scenario, warn: Warn): void {
  const { vessels, technicians } = logistics!;
  const remote = new Set(modes.filter((mode) => mode.remote).map(({ id }) => id));
  const visits = jobBlocks(root).filter((job) => !remote.has(job.path));
  for (const name of ["repair_time", "duration"]) {
    if (vessels.length > 0)
      warn(
        visits.filter((job) => !job.has("vessel")),
        name,
        "This work has no `vessel`, so its team goes by road, whatever the weather.",
        "Add `vessel = …`, or `remote = true` to a mode that needs no visit.",
      );
    if (technicians !== undefined || vessels.some(({ seats, crew }) => seats ?? crew))
      warn(
        visits.filter((job) => !job.has("technicians")),
        name,
        "This work has no `technicians`, so it takes nobody from the pool, and no seat.",
        "Add the size of its team.",
      );
  }
  for (const { name, count, charter, crew } of vessels) {
    const block = root.part("logistics").blocks.get(name)!;
    const serves = (jobs: { vessels?: string[] }[]) => jobs.some((job) => job.vessels?.includes(name));
    if (count > 0 && (!charter || charter.campaign) && !serves(modes) && !serves(tasks)) {
      const message = `\`${name}\` is paid for ${charter ? "in every campaign" : "all year"}, but no mode or task uses it.`;
      warn([block], "day_rate", message, `Add \`vessel = ${name}\` to some, or remove it.`);
    }
    if (currency && crew !== undefined && !block.has("day_rate"))
      warn(
        [block],
        "crew",
        `The crew of \`${name}\` costs nothing, because it is paid in a \`day_rate\`, and there is none.`,
        "Add one.",
      );
    if (block.has("day_rate") || !serves(modes)) continue;
    const message = `\`${name}\` takes the place of this, and has no \`day_rate\`, so its trips cost nothing.`;
    warn([root.part("costs")], "transport_rate", message, `Add \`day_rate\` to \`vessel ${name}\`.`);
    if (currency)
      warn([block], "charter", `The charter of \`${name}\` costs nothing, because it has no \`day_rate\`.`, "Add one.");
  }
  if (site.wind?.climate.kind === "series")
    warn(
      [root.part("site").part("wind")],
      "persistence",
      "`persistence` has no effect, because the weather comes from a record of a year or more.",
      "Remove it.",
    );
}
