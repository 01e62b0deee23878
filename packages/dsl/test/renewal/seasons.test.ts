// The turbine gives 1 MW all through January and nothing in any other month, so every figure can be worked by hand.
import { expect, test } from "vitest";
import { faultsOf, holds } from "../language/helpers.ts";

const only = (month) => `[${Array.from({ length: 12 }, (_, i) => Number(i === month)).join(", ")}]`;
const farm = (icing, more = "") => `
site { turbines = 10, wind { mean_speed = [12 m/s${", 1 m/s".repeat(11)}], weibull_shape = 20 } }
turbine { rated_power = 1 MW, hub_height = 80 m, power_curve = [[3 m/s, 1 MW], [25 m/s, 1 MW]] }
components { icing { ${icing} }, ${more} }
costs { price = 1 EUR/MWh }
simulation { failures = expected }
`;

test("a stop loses the wind of the months in which it lies", () =>
  // Of 100 h that begin at any time in January's 744, 100² / 2 / 744 run on into February.
  holds(`${farm(`rate = 2 /yr, downtime = 100 h, seasonal = ${only(0)}`)}
let lost = (100 - 100 * 100 / 2 / 744) * 1 EUR
expect availability == 1 - 200 / 8760
expect lost_revenue == 10 * 2 /yr * lost within 0.001 %
expect criticality.icing.production == lost within 0.001 %
expect risk.icing.january.consequence == lost within 0.001 %
expect risk.icing.january.probability == 1 - exp(-2)
expect risk.icing.february.probability == 0`));

test("December's stops run into January, and a whole year's stop loses a whole year", () =>
  holds(`${farm(`rate = 0.01 /yr, downtime = 100 h, seasonal = ${only(11)}`)}
expect criticality.icing.production == 100 * 100 / 2 / 744 * 1 EUR within 0.001 %
variant "a year" {
  components.icing.downtime = 1 yr
  expect criticality.icing.production == 744 EUR within 0.001 %
}
variant "of any length" {
  // The mean square of this stop is 600² / 3.
  components.icing.downtime = uniform(low = 0 h, high = 600 h)
  expect criticality.icing.production == 600 * 600 / 3 / 2 / 744 * 1 EUR within 0.02 %
}`));

test("counted failures of a seasonal and a plain mode each lose their own wind", () =>
  holds(`${farm(`rate = 2 /yr, downtime = 1 h, seasonal = ${only(0)}`, "other { rate = 1 /yr, downtime = 8760 h / 744 }")}
simulation.failures = poisson
expect lost_revenue == 30 EUR/yr within 1 %`));

test("the year is shared by factor × days, and equal factors lose the average hour", () =>
  holds(`${farm(`rate = 1 /yr, downtime = 500 h, seasonal = [${Array(12).fill(3).join(", ")}]`)}
expect energy_availability == availability
expect risk.icing.february.probability == 1 - exp(-28 / 365)
variant "first failure" {
  risk.probability = first_failure
  expect risk.icing.february.probability == exp(-31 / 365) - exp(-59 / 365)
}`));

test("stops that cannot fit into their month get a warning", async () => {
  const faults = (hours) => faultsOf(farm(`rate = 3 /yr, downtime = ${hours} h, seasonal = ${only(0)}`));
  expect(await faults(600)).toContain(`warning implausible: ${only(0)}`);
  expect(await faults(300)).not.toContain(`warning implausible: ${only(0)}`);
});
