// Compiled strictly against the installed types, and then run.
import { simulate } from "owt/core";
import { load } from "owt/dsl";

const scenario = await load("farm/farm.owt");
const fromFile: number = await scenario.evaluate("availability");
const { availability } = await simulate({ modes: [{ name: "gearbox", ratePerYear: 0.2, downtimeHours: 300 }] });
if (!(fromFile > 0.9 && availability.p(90) > 0.9)) throw new Error("The installed library gave no results");
