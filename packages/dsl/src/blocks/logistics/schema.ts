import { fixed, plain, uncertain, yearly, type BlockSchema } from "../../schema/types.ts";

const FOR_ONE = "Give what one costs: it is multiplied out for you.";

const VESSEL: BlockSchema = {
  title: "a vessel",
  help: "A class of like boats. With `charter` it is hired when a job needs it; without, it is paid for all year.",
  properties: {
    count: fixed("", "The number of boats. Chartered ones come together.", {
      default: "1",
      whole: true,
      range: [0, 100_000],
      usual: [0, 200],
    }),
    day_rate: yearly("¤/d", "What one boat costs for each day that it is kept.", {
      default: "0",
      units: ["¤/d", "k¤/d"],
      notPer: { times: ["s", "min", "h"], remedy: `It is paid by the day. ${FOR_ONE}` },
    }),
    speed: uncertain("km/h", "Its speed between the base and the farm.", {
      positive: true,
      range: [0.1, Infinity],
      usual: [3, 350],
      units: ["kn", "km/h"],
    }),
    seats: fixed("", "The technicians that one boat carries. By default, any number.", {
      whole: true,
      range: [1, 100_000],
      usual: [1, 300],
    }),
    max_wave: fixed("m", "The highest significant wave height in which it sails and works.", {
      positive: true,
      usual: [0.3, 8],
    }),
    max_wind: fixed("m/s", "The strongest wind, at hub height, in which it sails and works.", {
      positive: true,
      usual: [4, 40],
      units: ["m/s", "kn"],
    }),
    transfer_time: uncertain("h", "The time to put a team on a turbine, and again to take it off.", {
      default: "0 h",
      usual: [0, 48],
      range: [0, 2000],
      units: ["min", "h"],
    }),
    round_the_clock: plain(
      "flag",
      "True where it keeps no shifts, and does one job at a time from start to end.",
      "false",
    ),
    charter: fixed("h", "How long it stays once hired. It stays longer to finish a job in hand.", {
      range: [1, Infinity],
      usual: [1, 87_600],
      units: ["wk", "d"],
    }),
    mobilisation_time: uncertain("h", "From the order until it arrives. Needs `charter`.", {
      default: "0 h",
      usual: [0, 17_520],
      units: ["wk", "d", "mo"],
    }),
    mobilisation_cost: yearly("¤", "Paid for each boat at each order. Needs `charter`.", {
      default: "0",
      units: ["¤", "k¤"],
    }),
  },
};

export const LOGISTICS: BlockSchema = {
  title: "the logistics",
  help: "Crews, shifts and vessels, for the whole farm. This block chooses the timeline engine.",
  properties: {
    technicians: fixed("", "The pool of technicians. By default there are always enough.", {
      whole: true,
      range: [0, 1e6],
      usual: [0, 5000],
    }),
    salary: yearly("¤/yr", "What one technician costs in a year. It takes the place of `technician_rate`.", {
      notPer: {
        times: ["s", "min", "h", "d"],
        remedy: "Give a year's pay, or use `costs.technician_rate` for the hours worked.",
      },
    }),
    shift_start: fixed("h", "The hour of the day at which the shift starts.", { default: "7 h", range: [0, 23.99] }),
    shift_length: fixed("h", "The length of the shift, the trips out and back included.", {
      default: "12 h",
      positive: true,
      range: [0, 24],
      usual: [4, 24],
    }),
  },
  members: { keyword: "vessel", schema: VESSEL },
};
