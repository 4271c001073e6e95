check(async () => {
  const column = (n) => all(`#formulas tbody td:nth-child(${n}):not(.bad)`).map((td) => td.innerText);
  const sortByVariables = () => click(all("[data-key='/variables']")[0]);
  expect("cactus", all("#cactus .dot").length, 6);
  expect("scatter", all("#scatter .dot").length, 3);
  expect("growth", all("#growth polyline").map((line) => line.points.length), [3, 3]);
  expect("the clock's kind", textOf("#summary"), /MHz, (assumed|post-route|pre-layout)/);
  expect("comment", all("#formulas td")[0].title, /<\/script><b id=markup><!--/);
  expect("unreadable file", textOf("#formulas .bad"), /d\.cnf/);

  expect("order of names", column(2), [12, 20, 16]);
  sortByVariables();
  expect("rising", column(2), [12, 16, 20]);
  sortByVariables();
  expect("falling", column(2), [20, 16, 12]);
  enter("#filter", "B.CNF");
  expect("filter", column(1), "b.cnf");

  const tiles = all("#tiles b").map((tile) => tile.innerText);
  expect("cycles lead", tiles[0], /cycles$/);
  expect("no speed-up at an assumed clock leads", tiles.some((text) => text.includes("×")), false);
  expect("speed-up in brackets", textOf("#speedups"), /\([\d.,]+×\)/);
  expect("also for each formula", textOf("#formulas"), /\([\d.,]+×\)/);
  expect("scores", textOf("#scores"), /answered.*PAR-2.*3 of 3/s);
  expect("their ratios", textOf("#score-speedups"), /\([\d.,]+×\)/);
  expect("parts", textOf("#parts"), /prepare.*driver.*load.*solve.*read.*certify/s);

  const endToEnd = byId("cactus").innerHTML;
  byId("alone").click();
  expect("the core alone", byId("cactus").innerHTML !== endToEnd, true);
  const solveOnly = byId("cactus").innerHTML;
  byId("transfer").click();
  expect("load and read count", byId("cactus").innerHTML !== solveOnly, true);
  all("#sides input")[0].click();
  expect("a hidden side", all("#cactus .dot").length, 3);
  enter("#measure", "decisions");
  expect("measure", all("#growth text").at(-1).textContent, "decisions");
});
