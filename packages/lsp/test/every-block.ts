// Made-up scenarios that between them write every block, one to a line, and use each kind of name in every way.
// Each name of the user's starts with `my_`, and stands for one thing.

export const PARTS = `let my_wait = 3 d
components {
  my_gearbox {
    system = my_drivetrain
    mode my_bearing { life = weibull(shape = 3, scale = 2 yr), repair_time = 20 h, delay = my_wait, cost = 9 kEUR, tags = [my_heavy] }
    mode my_seal { life = weibull(shape = 2, scale = 3 yr), repair_time = 4 h, cost = 1 kEUR }
  }
  my_blade { life = weibull(shape = 2, scale = 4 yr), repair_time = 9 h, cost = 5 kEUR, system = "my_rotor" }
}
`;

const SEA = `use "parts.owt"
let my_labels = ["my_heavy", "my_dear"]
let my_fleet = ["my_boat"]
let my_same_fleet = my_fleet
let my_margin = revenue - opex
site {
  turbines = 4, distance_to_base = 10 km, travel_speed = 20 kn
  wind { mean_speed = 9 m/s }
  waves { mean_height = 1 m }
}
turbine { rated_power = 5 MW, hub_height = 90 m, cut_in = 3 m/s, rated_speed = 12 m/s, cut_out = 25 m/s }
components {
  my_pitch {
    mode my_leak { rate = 2 /yr, repair_time = 5 h, cost = 1 kEUR, vessel = [my_boat, my_barge], tags = my_labels }
  }
  my_yaw { rate = 1 /yr, repair_time = 3 h, cost = 2 kEUR, vessel = my_same_fleet }
}
maintenance {
  my_service { every = 1 yr, duration = 8 h, cost = 1 kEUR, vessel = my_boat, season = [april, october] }
  my_first { every = 1.5 yr, duration = 8 h, renews = my_gearbox.my_bearing }
  my_second { every = 1.5 yr, duration = 8 h, renews = my_seal }
  my_third { every = 1.5 yr, duration = 8 h, renews = my_blade }
}
logistics {
  vessel my_boat { day_rate = 1 kEUR/d, speed = 20 kn, max_wave = 2 m, season = [january, december] }
  vessel my_barge { day_rate = 2 kEUR/d, speed = 9 kn, charter = 2 wk, campaign = [may] }
}
costs { capex = 1_000 EUR/kW, discount_rate = 5 %, lifetime = 2 yr, price = 300 EUR/MWh }
finance {
  debt { share = 50 %, interest = 4 %, term = 2 yr }
}
contract { term = 1 yr, fee = 9 kEUR/farm/yr, covers = [my_service, my_yaw, my_leak, my_drivetrain, "my_dear"] }
simulation { trials = 2 }
risk { lost_power = rated }
components[my_heavy].cost = old * 2
components[my_rotor].delay = components.my_gearbox.my_bearing.delay
sweep logistics.my_boat.count = range(1, 3, 1)
sweep components.my_yaw.vessel = [my_boat, my_barge]
variant "my_plan" {
  my_wait = 1 d
  my_fleet = ["my_barge", "my_boat"]
  maintenance.my_first.renews = "my_gearbox.my_bearing"
  maintenance.my_third = none
  expect my_margin.p90 + base.impact.my_pitch.my_leak.total > year[2].opex * 0
}
variant "my_other_plan" from "my_plan" {
  contract { covers = [my_heavy] }
}
`;

const LOGGED = `turbine { rated_power = 2 MW }
site { gross_capacity_factor = 30 % }
components {
  my_drive {
    mode my_small { rate = 0.3 /yr, downtime = 6 h, cost = 1 kEUR }
    mode my_large { rate = 0.1 /yr, downtime = 250 h, cost = 70 kEUR }
  }
  my_hub {
    mode my_short { rate = 0.5 /yr, downtime = 4 h, cost = 1 kEUR }
    mode my_long { rate = 0.2 /yr, downtime = 30 h, cost = 3 kEUR }
  }
}
maintenance {
  my_visit { every = 1 yr, cost = 2 kEUR }
}
costs { price = 70 EUR/MWh }
simulation { failures = expected, trials = 10 }
history {
  file = "log.csv", turbines = "turbines.csv", from = "2019-01-01", to = "2023-12-31", by = [design], update = true
  columns { code = "Code" }
  categories { warning = ["Warning"] }
  ignore { codes = [1] }
  components {
    my_drive {
      codes = ["400-499"]
      modes {
        my_small { downtime_below = 2 d }
        my_large {}
      }
    }
    my_hub { codes = ["600-699"] }
    my_rest { codes = ["100-399"] }
  }
  modes {
    my_short { downtime_below = 10 h }
    my_long {}
  }
}
study my_forecast {
  method = cost_forecast, factors = ["design"], component = [my_drive, my_hub]
  costs { within_8h = 2 kEUR, within_16h = 4 kEUR, within_24h = 7 kEUR, longer = 25 kEUR }
  predict my_exposed { design = direct }
}
study my_lives {
  method = weibull, factors = ["design"]
  where {
    geography = [coastal, high_inland]
    age { at_least = 1 }
  }
  predict { design = geared }
}
variant "my_view" {
  study.my_forecast.predict.my_exposed.design = geared
  history.components.my_drive.modes.my_small.downtime_below = 1 d
}
`;

/** The timeline's draws go by an input's path, so only a scenario that draws nothing keeps every digit. */
export const SCENARIOS = [
  { name: "sea.owt", written: SEA, draws: true },
  { name: "logged.owt", written: LOGGED, draws: false },
];
