// Who is served first. One team takes one job a shift, and lands at 8:00. Each log is worked by hand.
import { describe, expect, test } from "vitest";
import { assetFailsAt, failsAt, trialOf, YEARLY } from "./diary.ts";

const JOB = "technicians = 2, vessel = boat";
const ONE_TEAM = "logistics { technicians = 2, vessel boat { speed = 20 km/h } }";

async function served(text, options) {
  const { lines } = await trialOf(`${ONE_TEAM}\n${text}`, options);
  return lines("work starts").map(({ job }) => job.split(".")[1]);
}

describe("repairs", () => {
  test("go by the power that they give back, however old", async () => {
    // Of a turbine: 2 for the substation, 2 × 0.6 for its cooler, 1 for each gear, 0.3 for each fan, and 0 for scour.
    const order = await served(
      `components {
        scour { ${assetFailsAt(1)}, derate = 0 %, repair_time = 1 h, ${JOB} }
        fan { ${failsAt(2)}, derate = 30 %, repair_time = 1 h, ${JOB} }
        gear { ${failsAt(3)}, repair_time = 1 h, ${JOB} }
        cooler { ${assetFailsAt(4)}, derate = 60 %, repair_time = 1 h, ${JOB} }
        substation { ${assetFailsAt(5)}, repair_time = 1 h, ${JOB} }
      }
      maintenance { service { ${YEARLY}, shared_by = 2, duration = 1 h, ${JOB} } }`,
      { turbines: 2, days: 8 },
    );
    expect(order).toEqual(["substation", "cooler", "gear", "gear", "fan", "fan", "scour", "service"]);
  });

  test("put more power before a job that is begun", async () => {
    const order = await served(`components {
      fan { ${failsAt(1)}, derate = 30 %, repair_time = 15 h, ${JOB} }
      gear { ${failsAt(15)}, repair_time = 1 h, ${JOB} }
    }`);
    expect(order).toEqual(["fan", "gear", "fan"]);
  });

  test("of equal power go by those begun, and then by the oldest", async () => {
    // Only the newest has its parts on the first day.
    const order = await served(
      `components {
        middle { ${assetFailsAt(2)}, delay = 10 h, repair_time = 1 h, ${JOB} }
        newest { ${assetFailsAt(3)}, repair_time = 15 h, ${JOB} }
        oldest { ${assetFailsAt(1)}, delay = 20 h, repair_time = 2 h, ${JOB} }
      }`,
      { turbines: 2 },
    );
    expect(order).toEqual(["newest", "newest", "oldest", "middle"]);
  });

  test("keep one order over all vessels, since they share the pool", async () => {
    const order = await served(`logistics { vessel other { speed = 20 km/h } }
      components {
        fan { ${failsAt(1)}, derate = 30 %, repair_time = 1 h, ${JOB} }
        gear { ${failsAt(2)}, repair_time = 1 h, technicians = 2, vessel = other }
      }`);
    expect(order).toEqual(["gear", "fan"]);
  });
});

describe("tasks", () => {
  const dueAt = (hour) => `every = 5 yr, first_due = ${hour} h`;

  test("that fall due together go by the shortest", async () => {
    const order = await served(`maintenance {
      a { ${YEARLY}, duration = 3 h, ${JOB} }
      b { ${YEARLY}, duration = 1 h, ${JOB} }
      c { ${YEARLY}, duration = 2 h, ${JOB} }
    }`);
    expect(order).toEqual(["b", "c", "a"]);
  });

  test("go by the longest due before the shortest", async () => {
    const order = await served(`maintenance {
      brief { ${dueAt(2)}, duration = 1 h, ${JOB} }
      early { ${dueAt(1)}, duration = 9 h, ${JOB} }
    }`);
    expect(order).toEqual(["early", "brief"]);
  });

  test("go by those begun before the longest due", async () => {
    // The other boat is out of season until 1 February, which is the last of the three days of the later task.
    const order = await served(
      `logistics { vessel other { speed = 20 km/h, season = [february, december] } }
      maintenance {
        early { ${dueAt(1)}, duration = 1 h, technicians = 2, vessel = other }
        later { ${dueAt(29 * 24)}, duration = 25 h, ${JOB} }
      }`,
      { days: 34 },
    );
    expect(order).toEqual(["later", "later", "later", "early"]);
  });

  test("whose charter is on hire go before those begun", async () => {
    // The lift arrives at hour 25, in time for the second shift.
    const order = await served(`logistics { vessel lift { speed = 20 km/h, charter = 5 d, mobilisation_time = 1 d } }
      maintenance {
        service { ${YEARLY}, duration = 15 h, ${JOB} }
        survey { ${dueAt(1)}, duration = 18 h, technicians = 2, vessel = lift }
      }`);
    expect(order).toEqual(["service", "survey", "survey", "service"]);
  });
});
