// The top of a comparison's page: cycles first, then end-to-end time, and where that time goes.
"use strict";

const PART_COLORS = {
  parse: "#7d8b2c", process: "#7a52c7",
  prepare: "#8a94a3", simplify: "#8a6247", driver: "#28a9c4", link: "#d23f4c", load: "#d2a106",
  solve: "#12a071", read: "#e8710a", referee: "#b8489c", certify: "#2b74d8", other: "#c3c9d2",
};

const isPeer = (name) => data.sides.some((side) => side.name === name && side.backend === "peer");

const sideLabel = (name) => (isPeer(name) ? `${name} (unproved)` : name);

function clocksOf(name) {
  const { clocks } = data.summary.sides.find(({ side }) => side === name);
  return clocks.map(({ mhz, kind, stale }) => `${amount(mhz)} MHz, ${kind}${stale ? ", stale" : ""}`)
    .join("; ");
}

const withClock = (name) => (clocksOf(name) ? `${name} (${clocksOf(name)})` : sideLabel(name));

const andAlone = (text) => (text ? `; ${text} alone` : "");

/** A speed-up leads only if it is end to end, leaves out no run, and rests on no assumed clock. */
function headlineTiles() {
  const { sides: all, speedups } = data.summary;
  const cycles = all.filter(({ means }) => means.solve_cycles > 0).map(({ side, means }) =>
    tile(`${amount(means.solve_cycles)} cycles`, `${side} solves; ` +
      `${amount(means.load_cycles)} more load and ${amount(means.read_cycles)} read`));
  const wholes = all.filter(({ means }) => means.end_to_end_seconds > 0).map(({ side, means }) =>
    tile(duration(means.end_to_end_seconds),
      `${withClock(side)}, end to end${andAlone(duration(means.seconds))}`));
  const ratios = speedups.filter((each) => each.end_to_end && !each.clock_assumed).map((each) =>
    tile(times(each.score_sum), `${withClock(each.side)} over ${sideLabel(each.baseline)}, ` +
      `summed end to end over all runs${andAlone(times(each.ratio))}`));
  return [...cycles.slice(0, 3), ...wholes.slice(0, 6), ...ratios.slice(0, 3)];
}

function scoresTable() {
  return table(["side", "answered", "geometric mean", "sum", "PAR-2"],
    data.summary.sides.map(({ side, runs, score }, i) => [
      legendEntry(sides[i].color, sideLabel(side)),
      `${amount(score.answered)} of ${amount(runs)}`,
      ...[score.geometric_mean, score.sum, score.par2].map((time) => duration(time || null)),
    ]));
}

function meansTable() {
  const hasEnergy = data.summary.sides.some(({ means }) => means.joules);
  return table(
    ["side", "finished", "certified", "wrong claims", "errors", "load cycles", "solve cycles",
      "read cycles", "clock", "end to end", "alone", "CPU cycles",
      ...(hasEnergy ? ["energy, nJ"] : [])],
    data.summary.sides.map((side, i) => [
      legendEntry(sides[i].color, side.side),
      `${amount(side.finished)} of ${amount(side.runs)}`,
      isPeer(side.side) ? "unproved" : amount(side.certified || null),
      ...[side.wrong_claims, side.errors].map((count) => amount(count || null)),
      ...["load", "solve", "read"].map((phase) => amount(side.means[`${phase}_cycles`])),
      clocksOf(side.side),
      duration(side.means.end_to_end_seconds),
      duration(side.means.seconds),
      amount(side.means.cpu_cycles),
      ...(hasEnergy ? [amount(side.means.joules && side.means.joules * 1e9)] : []),
    ]));
}

function partsTable(timed) {
  const names = Object.keys(PART_COLORS)
    .filter((name) => timed.some((side) => side.end_to_end_parts[name] > 0));
  const longest = largest(timed.map(({ means }) => means.end_to_end_seconds));
  const bar = (parts) => html("div", { class: "stack" }, names.map((name) => {
    const piece = html("span", { title: `${name}: ${duration(parts[name])}` });
    piece.style.width = `${(100 * (parts[name] ?? 0)) / longest}%`;
    piece.style.background = PART_COLORS[name];
    return piece;
  }));
  return table(["side", "", ...names.map((name) => legendEntry(PART_COLORS[name], name))],
    timed.map(({ side, end_to_end_parts: parts }) =>
      [sideLabel(side), bar(parts), ...names.map((name) => duration(parts[name]))]));
}

/** One of a speed-up's ratios, with its confidence interval. */
function ratioCell(speedup, key) {
  const interval = speedup.intervals[key];
  const text = times(speedup[key]) + (interval ? ` [${interval.map(times).join(", ")}]` : "");
  return html("span", { class: speedup.clock_assumed ? "faint" : "" },
    text && speedup.clock_assumed ? `(${text})` : text);
}

function scoreSpeedupTable(speedups) {
  return table(["of", "over", "geometric mean", "sum", "PAR-2"],
    speedups.map((each) => [withClock(each.side), sideLabel(each.baseline),
      ...["score_geometric_mean", "score_sum", "score_par2"].map((key) => ratioCell(each, key))]));
}

const finishedByBoth = (speedup) => Math.max(speedup.formulas, speedup.end_to_end_formulas);

function speedupTable(speedups) {
  return table(
    ["of", "over", "formulas", "end to end", "geometric mean", "alone", "with load and read"],
    speedups.map((each) => [
      withClock(each.side), sideLabel(each.baseline), amount(finishedByBoth(each)),
      ...["end_to_end", "end_to_end_geometric_mean", "ratio"].map((key) => ratioCell(each, key)),
      each.with_transfer < each.ratio ? ratioCell(each, "with_transfer") : "",
    ]));
}

function showSummary() {
  const { satisfiable, unsatisfiable, unknown, unreadable, speedups, method } = data.summary;
  const total = satisfiable + unsatisfiable + unknown + unreadable;
  const parts = Object.entries({ satisfiable, unsatisfiable, unknown, unreadable })
    .filter(([, count]) => count > 0).map(([word, count]) => `${amount(count)} ${word}`);
  put("subject", `${plural(total, "formula")}: ${parts.join(", ")}. Every answer is checked.`,
    data.formulas.length < total
      ? ` The plots and the list show an even sample of ${amount(data.formulas.length)}.` : []);

  if (!data.summary.points) put("tiles", headlineTiles());
  put("scores", scoresTable());
  put("summary", meansTable());
  const timed = data.summary.sides.filter((side) => side.end_to_end_runs > 0);
  if (timed.length > 0) put("parts", partsTable(timed));
  const ordered = [...speedups].sort((a, b) => a.clock_assumed - b.clock_assumed);
  const finished = ordered.filter((each) => finishedByBoth(each) > 0);
  if (ordered.length > 0) put("score-speedups", scoreSpeedupTable(ordered));
  if (finished.length > 0) put("speedups", speedupTable(finished));
  const settings = Object.entries(data.settings).map(([key, value]) => `${key} ${value}`.trim());
  put("method", listItems([...method,
    "A speed-up is a ratio of summed times, unless its column says otherwise. " +
      "One in brackets rests on an assumed clock.",
    `Settings: ${settings.join(", ")}.`]));
}
