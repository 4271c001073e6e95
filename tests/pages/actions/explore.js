check(async () => {
  const plotted = data.summary.points.filter(({ cycles }) => cycles);
  expect("rows", all("#point-table tbody tr").length, 100);
  expect("dots", all("#points .dot").length, plotted.length);
  expect("most are plotted", plotted.length >= 50, true);
  expect("ringed dots", all("#points .unbeaten").length,
    plotted.filter(({ unbeaten }) => unbeaten.includes("memory_bits")).length);
  expect("reasons", textOf("#point-table"), /needs 12 variables/);
  expect("sides in the lower plots", all("#sides :checked").length, 6);

  const dot = all("#points .dot").at(-1);
  const [side] = dot.textContent.split("\n");
  click(dot);
  expect("the chosen row", textOf("#point-table .chosen td"), side);
  expect("phases", textOf("#point"), /search\s+[\d,.]+\s+[\d.]+%/);
  const lanes = side.match(/lanes=(\d+)/)[1];
  expect("the file's name", all("#save")[0].download, /^[\w-]+-lanes\d+-words\d+\.yaml$/);
  expect("the file", decodeURIComponent(all("#save")[0].href),
    new RegExp(`^data:text/yaml,format: 1\nengine: folded\nlanes: ${lanes}\n`));

  enter("#cost", "block_rams");
  expect("a cost that may be zero", all("#points svg")[0].ariaLabel, /against block RAMs/);
  expect("the choice stays", textOf("#point-table .chosen td"), side);
  enter("#tint", "words");
  expect("colours", textOf("#tints"), /^3\s+4\s+8\s+16\s+32$/);
  click(all("#point-table tbody tr").find((row) => /words=3\//.test(row.innerText)));
  expect("an invalid core", textOf("#point"), /power of two/);
  expect("nothing to save", all("#save").length, 0);
});
