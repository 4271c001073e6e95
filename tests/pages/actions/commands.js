check(async () => {
  expect("scores", textOf("#scores"), /software\s+3 of 3.*yes \(unproved\)\s+0 of 3.*120 s/s);
  expect("intervals", textOf("#score-speedups"), /× \[[\d.,]+×, [\d.,]+×\]/);
  expect("parts", textOf("#parts"), /parse.*process/s);
  expect("copies", textOf("#formulas"), /shuffle 1.*shuffle 2/s);
  expect("wrong claims", textOf("#formulas"), /wrong claim: SAT.*it gave no answer/s);
  expect("the command", textOf("#method"), /whole process: sh -c 'exit 10' '<b id=markup>'/);
});
