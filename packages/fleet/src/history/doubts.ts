// What a reader of a history's figures should know before trusting them.
import gammainc from "@stdlib/math-base-special-gammainc";
import { clip, MS_PER_DAY, quoteAll } from "@owt/formats";
import type { Span } from "@owt/formats/logs";
import { counted, groupBy, hint, rounded, total, warning, type Note } from "@owt/core";
import type { History } from "./history.ts";
import { UNMAPPED } from "./mapping.ts";
import type { HistoryOptions } from "./options.ts";
import { showDay, within, yearsIn } from "./spans.ts";
import type { Stop, Tally } from "./stops.ts";

/** The commonest first. */
export function tallied(failures: Stop[], textOf: (stop: Stop) => string): { text: string; count: number }[] {
  return [...groupBy(failures, textOf)]
    .map(([text, { length }]) => ({ text, count: length }))
    .sort((a, b) => b.count - a.count || (a.text < b.text ? -1 : 1));
}

export const alarmOf = ({ meaning: { label } }: Stop): string =>
  [label.code, label.message].filter(Boolean).join(" ") ||
  label.categories.filter(Boolean).join(", ") ||
  "(no code or message)";

function listed(items: { text: string; count: number }[], most: number): string {
  const shown = items.slice(0, most).map(({ text, count }) => `"${clip(text)}" (${count.toLocaleString("en")})`);
  return shown.join(", ") + (items.length > most ? ` and ${items.length - most} more` : "");
}

export function doubtsAbout(history: History, tally: Tally, days: Span[], options: HistoryOptions): Note[] {
  const failures = history.turbines.flatMap((turbine) => turbine.failures);
  const notes = [
    failures.length === 0 &&
      warning({
        code: "sparse-data",
        input: "history.file",
        message: `None of the log's ${counted(history.account.rows, "row")} is a failure in the period.`,
        remedy: "See the account of its rows, and check `from`, `to` and `categories`.",
      }),
    unknownCategories(failures),
    unmapped(failures),
    contested(failures),
    unused(failures, options),
    partial(failures, "hours", "no end that can be used"),
    partial(failures, "cost", "no cost"),
    tally.loneInstants > 0 &&
      options.minDowntimeHours === undefined &&
      warning({
        code: "dropped-rows",
        input: "history.min_downtime",
        message: `${counted(tally.loneInstants, "fault alarm")} of no length, outside any stop, did not count as failures.`,
        remedy:
          "Add `min_downtime = 0 s` to count them, or the shortest stop that is a failure, such as `min_downtime = 10 min`.",
      }),
    // A few do so by chance.
    tally.duringWork > 0.02 * failures.length &&
      hint({
        code: "implausible",
        input: "history.file",
        message: `${counted(tally.duringWork, "failure")} began during scheduled work, which may itself have set off the alarm.`,
        remedy: "They are counted. Leave such alarms out with `ignore`.",
      }),
    options.maxDowntimeHours === undefined && stuck(tally),
    restarts(history, options),
    silence(history, days),
    spotless(history),
    uneven(history),
  ];
  return notes.filter((note) => note !== false);
}

function unknownCategories(failures: Stop[]): Note | false {
  const unknown = failures.filter(({ meaning }) => meaning.unknownCategory !== undefined);
  const names = tallied(unknown, ({ meaning }) => meaning.unknownCategory!);
  return (
    unknown.length > 0 &&
    warning({
      code: "ambiguous-data",
      input: "history.categories",
      message: `${counted(unknown.length, "stop")} counted as failures, though their category does not say that they are: ${listed(names, 8)}.`,
      remedy: `Say what each is, as in \`categories { failure = ["${clip(names[0]!.text)}"] }\`; or under \`warning\`, \`scheduled\`, \`curtailment\`, \`external\` or \`normal\`.`,
    })
  );
}

function unmapped(failures: Stop[]): Note | false {
  const some = failures.filter(({ meaning }) => meaning.component === UNMAPPED);
  return (
    some.length > 0 &&
    warning({
      code: "sparse-data",
      input: "history.components",
      message: `No component is known for ${some.length.toLocaleString("en")} of ${counted(failures.length, "failure")}, shown as \`${UNMAPPED}\`: ${listed(tallied(some, alarmOf), 3)}.`,
      remedy:
        'Map them in a `history` block, as in `components { pitch { codes = ["600-699"], messages = ["pitch"] } }`.',
    })
  );
}

function contested(failures: Stop[]): Note | false {
  const some = failures.filter(({ meaning }) => meaning.rival !== undefined);
  const { component, rival } = some[0]?.meaning ?? {};
  return (
    some.length > 0 &&
    warning({
      code: "ambiguous-data",
      input: "history.components",
      message: `The mapping gives two components for ${counted(some.length, "failure")}: "${clip(alarmOf(some[0]!))}" fits \`${component}\` and \`${rival}\`, and goes to the first.`,
      remedy: "Narrow one of them. A code goes before a name, and a name before a message.",
    })
  );
}

function unused(failures: Stop[], { components = [] }: HistoryOptions): Note | false {
  const failed = new Set(failures.map(({ meaning }) => meaning.component));
  const idle = components.map(({ name }) => name).filter((name) => !failed.has(name));
  return (
    idle.length > 0 &&
    failures.length > 0 &&
    hint({
      code: "sparse-data",
      input: "history.components",
      message: `The mapping gives no failure to ${quoteAll(idle, 8)}, which counts as never having failed.`,
      remedy: "If that is not so, check the codes and messages.",
    })
  );
}

function partial(failures: Stop[], figure: "hours" | "cost", lack: string): Note | false {
  const missing = failures.filter((stop) => Number.isNaN(stop[figure])).length;
  return (
    missing > 0 &&
    missing < failures.length &&
    warning({
      code: "sparse-data",
      input: "history.file",
      message: `The log gives ${lack} for ${missing.toLocaleString("en")} of ${counted(failures.length, "failure")}. The rates count them, and the mean ${figure === "hours" ? "downtime" : "cost"} is that of the others.`,
      remedy:
        figure === "hours"
          ? "Such a stop is often a long one: fill in its end."
          : "Write 0 where a failure cost nothing.",
    })
  );
}

function stuck({ stuck }: Tally): Note | false {
  const [first] = stuck;
  return (
    first !== undefined &&
    warning({
      code: "implausible",
      input: "history.max_downtime",
      message: `In ${counted(stuck.size, "stop")}, such as that of ${showDay(first.localStart)}, new fault alarms began more than a week after the first. If an alarm was only left uncleared, the downtime is too long and later failures are lost in it.`,
      remedy: "Add `max_downtime` with the longest alarm that can be believed, as in `max_downtime = 7 d`.",
    })
  );
}

/** A turbine that restarts and trips again has one fault, not many. */
function restarts({ turbines, account, pooled }: History, { mergeWithinHours }: HistoryOptions): Note | false {
  const soon = (stop: Stop, before?: Stop) =>
    before !== undefined &&
    before.hours > 0 &&
    stop.start > before.start &&
    (stop.start - before.start) / 3_600_000 - before.hours < 1;
  const repeats = total(
    turbines.map(({ failures }) => failures.filter((stop, i) => soon(stop, failures[i - 1])).length),
  );
  return (
    !pooled &&
    mergeWithinHours === undefined &&
    repeats >= 3 &&
    repeats > 0.1 * account.failures &&
    warning({
      code: "implausible",
      input: "history.merge_within",
      message: `${repeats.toLocaleString("en")} of ${counted(account.failures, "failure")} began within an hour of the last one's end, and may be the same fault.`,
      remedy: "Add `merge_within = 1 h` to count each such run once, or `merge_within = 0 h` to keep them apart.",
    })
  );
}

/** Something that chance would bring about less often than this is pointed out. */
const UNLIKELY = 0.001;

/** A stretch with no rows at all, which the failures would hardly all have missed: a lost file, or a wrong date. */
function silence({ turbines, period, account }: History, days: Span[]): Note | false {
  const yearsOf = (span: Span) => total(turbines.map(({ observed }) => yearsIn(within(observed, span))));
  const gaps = [period.from, ...days.map(({ to }) => to)].map((from, i) => ({ from, to: days[i]?.from ?? period.to }));
  const quiet = within(gaps, period).find((span) => {
    const atAnEnd = span.from === period.from || span.to === period.to;
    // In the middle, any one failure could have been the last before such a gap.
    const [shortest, chances] = atAnEnd ? [14, 1] : [28, account.failures];
    return (
      span.to - span.from >= shortest * MS_PER_DAY &&
      account.failures > 0 &&
      chances * (1 - yearsOf(span) / yearsOf(period)) ** account.failures < UNLIKELY
    );
  });
  return (
    quiet !== undefined &&
    warning({
      code: "implausible",
      input: `history.${quiet.from === period.from ? "from" : quiet.to === period.to ? "to" : "file"}`,
      message: `The log has no rows from ${showDay(quiet.from)} to ${showDay(quiet.to - 1)}, which is counted as time without a failure. If the log does not cover it, the rates are too low.`,
      remedy: "Add any file that is missing, or set `from` and `to` to the days that it covers.",
    })
  );
}

function spotless({ turbines, account, pooled }: History): Note | false {
  const years = total(turbines.map((turbine) => turbine.years));
  const names = turbines
    .filter(
      (turbine) =>
        turbine.stops.length === 0 && turbines.length * (1 - turbine.years / years) ** account.failures < UNLIKELY,
    )
    .map(({ name }) => name);
  return (
    !pooled &&
    names.length > 0 &&
    account.failures > 0 &&
    warning({
      code: "implausible",
      input: "history.turbines",
      message: `The log has no failure of ${quoteAll(names, 5)}, though the others have many. If it does not cover every turbine, the rates are too low.`,
      remedy: "Add any file that is missing, or correct `turbines`.",
    })
  );
}

/** Pearson's test of one rate for all turbines. */
function uneven({ turbines, account, pooled }: History): Note | false {
  if (pooled || turbines.length < 2 || account.failures < 5 * turbines.length) return false;
  const rate = account.failures / total(turbines.map(({ years }) => years));
  const statistic = total(
    turbines.map(({ failures, years }) => (failures.length - rate * years) ** 2 / (rate * years)),
  );
  const freedom = turbines.length - 1;
  return (
    statistic > 2 * freedom &&
    gammainc(statistic / 2, freedom / 2, true, true) < UNLIKELY &&
    hint({
      code: "implausible",
      input: "history.file",
      message: `The turbines' counts of failures vary ${rounded(statistic / freedom, 2)} times as much as chance would make them, so the intervals are too narrow for another fleet.`,
      remedy: "Look for the reason with `by` or a `study`.",
    })
  );
}
