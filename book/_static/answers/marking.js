// The twin of `mark` in edlc/exercises/marking.py. The targets and all the advice come from there.
edlc.mark = (given, { targets, advice, trials }) => {
  const { abs, sub, div } = edlc.complex;
  const wrong = (key, detail) => ({ status: "wrong", message: advice[key].replace("{}", detail) });
  const each = (f) => given.map((row, trial) => row.map((value, entry) => f(value, trial, entry)));
  const all = (table) => table.flat().every(Boolean);
  const hitsOf = ({ centre, radius }, scale = 1) =>
    each((value, i, j) => abs(sub(div(value, [scale, 0]), centre[i][j])) <= radius[i][j]);

  if (!given.flat(2).every(Number.isFinite)) return wrong("infinite");
  const foreseen = targets.find((target) => all(hitsOf(target)));
  if (foreseen) return foreseen.verdict;

  const [solution] = targets, formula = trials.length > 1;
  const hits = hitsOf(solution), ratios = each((value, i, j) => div(value, solution.centre[i][j]));
  const ratiosNear = (ratio, within) => ratios.flat().every((r) => abs(sub(div(r, ratio), [1, 0])) < within);
  const power = Math.round(Math.log10(abs(ratios[0][0]))), decades = Math.abs(power);
  if (power && all(hitsOf(solution, 10 ** power)))
    return wrong(power > 0 ? "large" : "small", decades > 3 ? `10^${decades}` : 10 ** decades);
  const entries = hits[0].map((_, j) => hits.every((row) => row[j]));
  if (entries.includes(true)) return wrong("entries", entries.indexOf(false) + 1);
  if (formula && all(each((value, _, j) => !abs(sub(value, given[0][j]))))) return wrong("constant");
  if (formula && ratiosNear(ratios[0][0], 1e-6)) return wrong("factor");
  if (ratiosNear([1, 0], 0.1)) return wrong(formula ? "near formula" : "near number");
  const agreeing = hits.map(all);
  if (agreeing.filter(Boolean).length > 1) return wrong("partly", trials[agreeing.indexOf(false)]);
  return wrong("unknown");
};
