// One line for each formula, sortable by any column. A column has a `value` to sort by and a `cell`.
"use strict";

const SHORT_STATUS = { SATISFIABLE: "SAT", UNSATISFIABLE: "UNSAT", UNKNOWN: "unknown" };

const times = (ratio) => (ratio ? `${amount(ratio)}×` : "");

/** For each hardware run, its software engine's run on the same formula. */
const softwareTwins = new Map(data.formulas.flatMap(({ runs }) => runs.map((run) => {
  const twin = run.side.replace(/[^/]*$/, "software");
  return [run, runs.find(({ side }) => side === twin)];
})));

function numberColumn(title, value, format = amount) {
  return { title, value, cell: (formula) => html("td", {}, format(value(formula))) };
}

/** The time, or what stands in its place; the claim and the counters are its tooltip. */
function timeCell(run, measure) {
  if (!run) return html("td");
  const title = [
    `claim: ${run.claim}`,
    run.certified_by && `certified by the ${run.certified_by}`,
    run.config && `core: ${run.config.name}`,
    ...Object.entries(run.counters).map(([key, count]) => `${key}: ${amount(count)}`),
    ...run.notes,
    run.error,
  ].filter(Boolean).join("\n");
  if (run.error) return html("td", { title, class: "bad" }, "error");
  if (!run.finished) return html("td", { title, class: "faint" }, run.stopped ?? "no claim");
  const mark = run.claim_wrong ? ` (wrong claim: ${SHORT_STATUS[run.claim]})`
    : run.host_seconds.simplify > 0 ? " (simplified)" : "";
  return html("td", { title, class: run.claim_wrong ? "bad" : "" }, duration(measure(run)) + mark);
}

function columnsOf(side, measure) {
  const figure = (title, of, format) => {
    const value = (formula) => valueOf(formula, side, of);
    return data.formulas.some(value) ? [numberColumn(title, value, format)] : [];
  };
  const speedup = (run) =>
    run.speedup && measure(run) && measure(softwareTwins.get(run)) / measure(run);
  const assumed = data.summary.sides.find((each) => each.side === side.name)
    .clocks.some(({ kind }) => kind === "assumed");
  return [
    {
      title: "time",
      value: (formula) => valueOf(formula, side, measure),
      cell: (formula) => timeCell(runOf(formula, side), measure),
    },
    ...["load", "solve", "read"].flatMap((phase) => figure(phase, (run) => run.cycles?.[phase])),
    ...figure("speed-up", speedup,
      (ratio) => (ratio && assumed ? `(${times(ratio)})` : times(ratio))),
    ...figure("CPU cycles", (run) => run.cpu_cycles),
  ];
}

/** The folder that all formulas are in, which the table leaves out. */
function commonFolder() {
  let folder = (data.formulas[0]?.file ?? "").replace(/[^/]*$/, "");
  while (!data.formulas.every(({ file }) => file.startsWith(folder))) {
    folder = folder.replace(/[^/]*\/$/, "");
  }
  return folder;
}

class FormulaTable {
  static PAGE = 200;

  constructor() {
    this.sort = { key: "/formula", sign: 1 };
    this.limit = FormulaTable.PAGE;
    const folder = commonFolder();
    const places = new Map(data.formulas.map((formula, place) => [formula, place]));
    this.own = [
      {
        title: "formula",
        value: (formula) => places.get(formula),
        cell: ({ file, comments, warnings }) => html(
          "td", { title: [file, ...warnings, ...comments].join("\n") }, file.slice(folder.length)),
      },
      numberColumn("variables", (formula) => (formula.error ? null : formula.variables)),
      numberColumn("clauses", (formula) => (formula.error ? null : formula.clauses)),
      {
        title: "answer",
        value: (formula) => Object.keys(SHORT_STATUS).indexOf(formula.status),
        cell: ({ status, error, disputed }) => (disputed ? html("td", { class: "bad" }, "disputed")
          : html("td", {}, error ? "" : SHORT_STATUS[status])),
      },
    ];
    byId("filter").addEventListener("input", () => this.draw());
    byId("more").addEventListener("click", () => {
      this.limit *= 4;
      this.draw();
    });
  }

  show(sides, measure) {
    this.groups = [
      { name: "", columns: this.own },
      ...sides.map((side) => ({ ...side, columns: columnsOf(side, measure) })),
    ];
    this.columns = this.groups.flatMap(({ name, columns }) =>
      columns.map((column) => ({ ...column, key: `${name}/${column.title}` })));
    this.draw();
  }

  heading({ key, title }) {
    const button = html("button", { "data-key": key }, title);
    button.addEventListener("click", () => {
      this.sort = { key, sign: this.sort.key === key ? -this.sort.sign : 1 };
      this.draw();
    });
    const direction = this.sort.sign > 0 ? "ascending" : "descending";
    return html("th", this.sort.key === key ? { "aria-sort": direction } : {}, button);
  }

  line(formula) {
    if (!formula.error) return html("tr", {}, this.columns.map(({ cell }) => cell(formula)));
    const cause = html("td", { class: "text bad", colspan: this.columns.length - 1 }, formula.error);
    return html("tr", {}, this.columns[0].cell(formula), cause);
  }

  /** Formulas without a value come last in either direction. */
  sorted() {
    const { value } = this.columns.find(({ key }) => key === this.sort.key) ?? this.columns[0];
    const wanted = byId("filter").value.toLowerCase();
    return data.formulas
      .filter(({ file }) => file.toLowerCase().includes(wanted))
      .map((formula) => [value(formula), formula])
      .sort(([a], [b]) => (a === null) - (b === null) || this.sort.sign * (a - b))
      .map(([, formula]) => formula);
  }

  draw() {
    const formulas = this.sorted();
    const shown = formulas.slice(0, this.limit);
    const groups = this.groups.map(({ name, color, columns }) =>
      html("th", { colspan: columns.length, class: "text" }, name && legendEntry(color, name)));
    put("formulas", html("table", {},
      html("thead", {}, html("tr", {}, groups),
        html("tr", {}, this.columns.map((column) => this.heading(column)))),
      html("tbody", {}, shown.map((formula) => this.line(formula)))));
    put("count", `${amount(shown.length)} of ${amount(formulas.length)}. ` +
      "Click a heading to sort; point at a time for the claim and the counters.");
    byId("more").hidden = shown.length === formulas.length;
  }
}
