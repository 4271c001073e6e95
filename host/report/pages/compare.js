// The page of a comparison. Its data is what `satfab compare --json` writes.
"use strict";

const PALETTE = ["#e8710a", "#2b74d8", "#12a071", "#b8489c", "#d2a106", "#28a9c4", "#d23f4c",
  "#7a52c7", "#7d8b2c", "#8a6247", "#8a94a3"];

// Of more cores than colours, the lower plots start with a few that no other beats.
const points = data.summary.points ?? [];
const crowded = document.body.classList.toggle("crowded", points.length > PALETTE.length);
const leaders = [...points]
  .sort((a, b) => b.unbeaten.length - a.unbeaten.length || b.answered - a.answered).slice(0, 6);
const startsHidden = (name) => crowded &&
  data.sides.some((side) => side.name === name && side.core) &&
  !leaders.some(({ side }) => side === name);

const sides = data.sides.map((side, i) => ({
  ...side,
  color: PALETTE[i % PALETTE.length],
  box: html("input", { type: "checkbox", ...(startsHidden(side.name) ? {} : { checked: "" }) }),
}));

for (const formula of data.formulas) {
  if ("shuffle" in formula) formula.file += `, shuffle ${formula.shuffle}`;
}

function growthMeasures() {
  const runs = data.formulas.flatMap((formula) => formula.runs);
  const counters = [...new Set(runs.flatMap((run) => Object.keys(run.counters)))].sort();
  return new Map([
    ["solve cycles or CPU cycles", (run) => run.cycles?.solve ?? run.cpu_cycles],
    ...counters.map((key) => [key.replaceAll("_", " "), (run) => run.counters[key]]),
  ]);
}

function setUpControls() {
  put("sides", sides.map(({ box, color, name }) => html("label", {}, box, legendEntry(color, name))));
  const options = (names) => names.map((name) => html("option", {}, name));
  const hardware = sides.find(({ backend, box, invalid }) =>
    box.checked && !invalid && !["software", "peer"].includes(backend)) ?? sides[0];
  const others = sides.filter((side) => side !== hardware);
  const software = others.find(({ engine, backend }) =>
    engine === hardware.engine && backend === "software") ?? others[0] ?? hardware;
  put("scatter-y", options(sides.map(({ name }) => name))).value = hardware.name;
  put("scatter-x", options(sides.map(({ name }) => name))).value = software.name;
  put("scatter-legend", Object.entries(ANSWER_COLORS)
    .map(([status, color]) => legendEntry(color, SHORT_STATUS[status])));
  put("measure", options(["time", ...measures.keys()]));
  byId("whole").disabled = !data.summary.sides.some((side) => side.end_to_end_runs > 0);
  byId(byId("whole").disabled ? "alone" : "whole").checked = true;
  for (const control of document.querySelectorAll("select, [type=checkbox], [type=radio]")) {
    control.addEventListener("change", draw);
  }
}

function draw() {
  const chosen = sides.filter(({ box }) => box.checked);
  const key = document.querySelector("[name=time]:checked").value;
  const time = (run) => run[key];
  const picked = (id) => sides[byId(id).selectedIndex];
  const measure = byId("measure").value;
  const compact = (value) => value.toLocaleString("en-US", { notation: "compact" });
  put("cactus", cactusPlot(chosen, time));
  put("scatter", scatterPlot(picked("scatter-x"), picked("scatter-y"), time));
  put("growth", measure === "time" ? growthPlot(chosen, measure, time, duration)
    : growthPlot(chosen, measure, measures.get(measure), compact));
  formulaTable.show(chosen, time);
}

const measures = growthMeasures();
const formulaTable = new FormulaTable();
showSummary();
if (points.length > 0) new Exploration(points).draw();
setUpControls();
draw();
