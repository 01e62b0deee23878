import { expect, test } from "vitest";
import { diagnosticsOf } from "../support.ts";
import { outcomeOf } from "./support.ts";

const FARM = `site { turbines = 10, distance_to_base = 40 km }
components { a { rate = 5 /yr, repair_time = 5 h, technicians = 3, vessel = v } }
maintenance { s { every = 1 yr, duration = 40 h, technicians = 3, vessel = v } }
logistics { technicians = 6, salary = 60 kEUR/yr, vessel v { speed = 40 km/h, seats = 12, day_rate = 1 kEUR/d } }
`;

test.each([
  ["logistics.technicians = 2", "never-done", "has 2 technicians in all"],
  ["logistics.v.seats = 2", "never-done", "has 2 seats"],
  ["logistics.v.count = 0", "never-done", "there is none"],
  ["site.distance_to_base = 240 km", "never-done", "takes 12 h"],
  ["logistics.v.charter = 5 h", "never-done", "before a shift starts"],
  [
    "site.waves.mean_height = 4 m, site.waves.weibull_shape = 3, logistics.v.max_wave = 0.3 m",
    "never-done",
    "never within the limits",
  ],
  ["logistics.v.max_wave = 2 m", "missing-property", "needs waves"],
  ["logistics.v.max_wind = 12 m/s", "missing-property", "needs the wind"],
  ["logistics.v.mobilisation_time = 1 wk", "missing-property", "needs `charter`"],
  ["components.a.spares = 1", "missing-property", "`lead_time`"],
  ["components.a.vessel = w", "unknown-name", "no vessel `w`"],
  ["maintenance.s.season = [mai, july]", "unknown-name", "not a month"],
  ["logistics.salary = 40 EUR/h", "wrong-unit", "EUR/h"],
  ["components.a.shared_by = 11", "inconsistent", "the farm has 10"],
  ["simulation.failures = expected", "inconsistent", "follows each failure"],
  ["simulation.engine = annual, components.a.derate = 20 %", "inconsistent", "needs the timeline"],
  [
    "components.a.rate = by_year([[1, 5 /yr], [9, 90_000 /yr], [10, 5 /yr]]), simulation.horizon = 10 yr",
    "too-large",
    "five million",
  ],
  ["simulation.trials = 2_000_000", "too-large", "over a million"],
])("%s is refused before it runs", async (change, code, words) => {
  const errors = (await diagnosticsOf(FARM + change)).filter(({ severity }) => severity === "error");
  expect(errors).toMatchObject([{ code, message: expect.stringContaining(words) }]);
});

test.each([
  ["", []],
  ["maintenance.s.every = 1 wk", ["grows without end"]],
  ["site.turbines = 300, maintenance.s = none", ["fresh start", "cannot keep up"]],
  ["components.a.vessel = none, site.travel_speed = 50 km/h", ["goes by road"]],
  ["components.a.delay = 2 mo", ["fresh start"]],
  ["maintenance.s.season = [may, may], logistics.technicians = 3", ["grows without end"]],
  ["maintenance.s.every = 5 yr", []],
  ["maintenance.s.every = 8 mo", ["1.33 times those of the long run"]],
  ["maintenance.s.every = 5 yr, maintenance.s.season = [may, july], simulation.horizon = 18 mo", ["1.33 times those"]],
  ["maintenance.s.every = 5 yr, maintenance.s.duration = 2000 h", ["still not done"]],
  ["maintenance.s.every = 5 yr, maintenance.s.first_due = 360 d", ["still not done", "years differ"]],
  ["maintenance.s.every = 5 yr, maintenance.s.first_due = 6 mo", ["years differ"]],
  ["components.a.rate = 0.1 /yr, components.a.delay = 10 d", []],
  [
    "components.a.rate = 0.1 /yr, components.a.delay = 10 d, components.a.seasonal = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1]",
    ["fresh start"],
  ],
  ["site.distance_to_base = 238 km, components.a.rate = 0.5 /yr, maintenance.s = none", ["fresh start"]],
  ["logistics.v.day_rate = none, costs.transport_rate = 5 EUR/km", ["trips cost nothing"]],
  ["site.waves.mean_height = 2 m", ["waves have no effect"]],
  ["costs.technician_rate = 50 EUR/h", ["not counted twice"]],
  ["logistics.v.speed = none", ["has no `speed`"]],
])("%s is warned of as it should be", async (change, words) => {
  const { diagnostics } = await outcomeOf(FARM + change);
  expect(diagnostics.map(({ message }) => message)).toEqual(words.map((some) => expect.stringContaining(some)));
});
