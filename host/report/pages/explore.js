// An exploration: each core's cycles against its cost, its phases, and its configuration file.
"use strict";

const COSTS = {
  memory_bits: "memory bits", luts: "LUTs", flip_flops: "flip-flops", block_rams: "block RAMs",
};

const shortAmount = (value) =>
  value.toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 3 });

/** The file that `--save-cores` writes for the same core. */
function coreFile({ name, engine, parameters }) {
  const plain = (text) => `${text}`.replace(/\W/g, "-");
  const lines = Object.entries({ format: 1, engine, ...parameters })
    .map(([key, value]) => `${plain(key)}: ${plain(value)}\n`);
  return { name: `${plain(name.replaceAll("=", ""))}.yaml`, text: lines.join("") };
}

class Exploration {
  constructor(all) {
    this.points = all.map((point) =>
      ({ ...data.sides.find(({ name }) => name === point.side), ...point }));
    const option = (value, title) => html("option", { value }, title);
    const costs = Object.keys(COSTS).filter((key) => all.some(({ cost }) => key in cost));
    put("cost", costs.map((key) => option(key, COSTS[key])));
    const keys = new Set(this.points.flatMap(({ core }) => Object.keys(core.parameters)));
    const varied = [...keys].filter((key) => this.valuesOf(key).length > 1);
    put("tint", [...varied, "engine"].map((key) => option(key, key)));
    for (const id of ["cost", "tint"]) byId(id).addEventListener("change", () => this.draw());

    const weight = (phase) => all.reduce((sum, { phases }) => sum + (phases[phase] ?? 0), 0);
    this.phases = [...new Set(all.flatMap(({ phases }) => Object.keys(phases)))]
      .sort((a, b) => weight(b) - weight(a))
      .map((name, i) => ({ name, color: PALETTE[i % PALETTE.length] }));
    put("phase-legend", this.phases.map(({ name, color }) => legendEntry(color, name)));
    this.slowest = largest(all.map(({ cycles }) => cycles ?? 0));
    this.chosen = this.points.find(({ cycles }) => cycles) ?? this.points[0];
  }

  static valueOf({ core }, key) {
    return key === "engine" ? core.engine : core.parameters[key] ?? "none";
  }

  valuesOf(key) {
    return [...new Set(this.points.map((point) => Exploration.valueOf(point, key)))];
  }

  draw() {
    const [cost, tint] = [byId("cost").value, byId("tint").value];
    const values = this.valuesOf(tint);
    const colorOf = (value) => PALETTE[values.indexOf(value) % PALETTE.length];
    put("tints", values.map((value) => legendEntry(colorOf(value), `${value}`)));
    const order = [...this.points].sort((a, b) =>
      !a.cycles - !b.cycles || (a.cost[cost] ?? 0) - (b.cost[cost] ?? 0) || a.cycles - b.cycles);
    this.marks = [];
    put("points", this.plot(order, cost, (point) => colorOf(Exploration.valueOf(point, tint))));
    put("point-table", this.table(order, cost));
    this.choose(this.chosen);
  }

  mark(node, point) {
    node.addEventListener("click", () => this.choose(point));
    this.marks.push({ node, point });
  }

  plot(order, cost, colorOf) {
    const shown = order.filter((point) => point.cycles && cost in point.cost);
    if (shown.length === 0) return html("p", { class: "faint" }, "No core has both cycles and a cost.");
    const costs = shown.map((point) => point.cost[cost]);
    const chart = new Chart(
      smallest(costs) > 0 ? closeLogAxis(COSTS[cost], costs, shortAmount)
        : linearAxis(COSTS[cost], largest(costs) * 1.05),
      closeLogAxis("solve cycles, geometric mean", shown.map(({ cycles }) => cycles), shortAmount),
      860, 400);
    const best = shown.filter(({ unbeaten }) => unbeaten.includes(cost));
    chart.curve(best.flatMap((point, i) => [
      [point.cost[cost], best[Math.max(i - 1, 0)].cycles], [point.cost[cost], point.cycles],
    ]), "var(--faint)");
    for (const point of [...shown.filter((each) => !best.includes(each)), ...best]) {
      const tip = `${point.side}\n${amount(point.cycles)} cycles\n` +
        `${amount(point.cost[cost])} ${COSTS[cost]}`;
      const dot = chart.dot(point.cost[cost], point.cycles, colorOf(point), tip, 5);
      dot.classList.toggle("unbeaten", best.includes(point));
      this.mark(dot, point);
    }
    return chart.node;
  }

  stack({ phases }) {
    return html("div", { class: "stack" }, this.phases.map(({ name, color }) => {
      const piece = html("span", { title: `${name}: ${amount(phases[name] ?? 0)}` });
      piece.style.width = `${(100 * (phases[name] ?? 0)) / this.slowest}%`;
      piece.style.background = color;
      return piece;
    }));
  }

  table(order, cost) {
    const costs = [...byId("cost").options].map(({ value }) => value);
    const speedup = ({ speedup: ratio, speedup_interval: interval }) =>
      times(ratio) + (interval ? ` [${interval.map(times).join(", ")}]` : "");
    const node = table(
      ["core", "", ...costs.map((key) => COSTS[key]), "answered", "cycles", "speed-up", "phases"],
      order.map((point) => [
        point.side, point.unbeaten.includes(cost) ? "unbeaten" : "",
        ...costs.map((key) => amount(point.cost[key])),
        amount(point.answered), amount(point.cycles), speedup(point),
        point.cycles ? this.stack(point) : html("div", { class: "text faint" }, point.reason ?? ""),
      ]));
    [...node.tBodies[0].rows].forEach((row, i) => {
      row.tabIndex = 0;
      row.addEventListener("keydown", ({ key }) => key === "Enter" && this.choose(order[i]));
      this.mark(row, order[i]);
    });
    return node;
  }

  choose(point) {
    this.chosen = point;
    for (const mark of this.marks) mark.node.classList.toggle("chosen", mark.point === point);
    const phases = this.phases.filter(({ name }) => name in point.phases).map(({ name, color }) => [
      legendEntry(color, name), amount(point.phases[name]),
      `${(100 * point.phases[name] / point.cycles).toFixed(1)}%`,
    ]);
    const { name, text } = coreFile(point.core);
    const save = html("a",
      { id: "save", download: name, href: `data:text/yaml,${encodeURIComponent(text)}` },
      "Save as a configuration");
    put("point", html("h2", {}, point.core.name),
      point.cycles ? table(["phase", "cycles", "share"], phases)
        : html("p", { class: "faint" }, point.reason ?? ""),
      point.invalid ? [] : [html("pre", { class: "small" }, text), save]);
  }
}
