// Complex arithmetic on pairs [re, im], and the functions that a typed formula may use.
// These are plain scripts, because a browser loads no modules from disk.
window.edlc ??= {};
edlc.complex = (() => {
  const ONE = [1, 0], I = [0, 1];
  const abs = ([a, b]) => Math.hypot(a, b);
  const neg = ([a, b]) => [-a, -b];
  const add = ([a, b], [c, d]) => [a + c, b + d];
  const sub = (z, w) => add(z, neg(w));
  const mul = ([a, b], [c, d]) => (b || d ? [a * c - b * d, a * d + b * c] : [a * c, 0]);
  function div(z, w) {
    if (!w[1]) return [z[0] / w[0], z[1] && z[1] / w[0]];
    const size = abs(w); // dividing twice by it cannot overflow, as its square can
    return mul(z, [w[0] / size, -w[1] / size]).map((part) => part / size);
  }
  // + 0 turns −0 into 0, which keeps a negative number on the upper side of the cut.
  const ln = (z) => [Math.log(abs(z)), Math.atan2(z[1] + 0, z[0])];
  const exp = ([a, b]) => mul([Math.exp(a), 0], [Math.cos(b), Math.sin(b)]);
  function pow(z, w) {
    if (!z[1] && !w[1] && (z[0] >= 0 || Number.isInteger(w[0]))) return [z[0] ** w[0], 0];
    return exp(mul(w, ln(z)));
  }
  const sqrt = (z) => (!z[1] && z[0] < 0 ? [0, Math.sqrt(-z[0])] : pow(z, [0.5, 0]));

  const sinh = ([a, b]) => [Math.sinh(a) * Math.cos(b), b && Math.cosh(a) * Math.sin(b)];
  const cosh = ([a, b]) => [Math.cosh(a) * Math.cos(b), b && Math.sinh(a) * Math.sin(b)];
  const tanh = (z) => (Math.abs(z[0]) > 20 ? [Math.sign(z[0]), 0] : div(sinh(z), cosh(z)));
  const asinh = (z) => (z[1] ? ln(add(z, sqrt(add(mul(z, z), ONE)))) : [Math.asinh(z[0]), 0]);
  const acosh = (z) => ln(add(z, mul(sqrt(add(z, ONE)), sqrt(sub(z, ONE)))));
  const atanh = (z) => div(sub(ln(add(ONE, z)), ln(sub(ONE, z))), [2, 0]);
  const circular = (hyperbolic) => (z) => div(hyperbolic(mul(I, z)), I);
  const oneOver = (f) => (z) => div(ONE, f(z));
  const sin = circular(sinh), tan = circular(tanh), cos = (z) => cosh(mul(I, z));

  function gamma(z) {
    const PI = [Math.PI, 0];
    if (!z[1] && z[0] <= 0 && Number.isInteger(z[0])) return [NaN, 0];
    if (z[0] < 0) return div(PI, mul(sin(mul(PI, z)), gamma(sub(ONE, z))));
    // Step up to where Stirling's series is exact to rounding.
    let steps = ONE;
    for (; z[0] < 30; z = add(z, ONE)) steps = mul(steps, z);
    let logarithm = add(sub(mul(sub(z, [0.5, 0]), ln(z)), z), [Math.log(2 * Math.PI) / 2, 0]);
    [12, -360, 1260, -1680].forEach((below, k) => {
      logarithm = add(logarithm, div(pow(z, [-2 * k - 1, 0]), [below, 0]));
    });
    return div(exp(logarithm), steps);
  }

  const functions = {
    sqrt, exp, ln, gamma, sin, cos, tan, sinh, cosh, tanh,
    log10: (z) => div(ln(z), [Math.LN10, 0]),
    abs: (z) => [abs(z), 0],
    cot: oneOver(tan), sec: oneOver(cos), csc: oneOver(sin),
    coth: oneOver(tanh), sech: oneOver(cosh), csch: oneOver(sinh),
    arcsinh: asinh, arccosh: acosh, arctanh: atanh,
    arcsin: circular(asinh), arctan: circular(atanh),
    arccos: (z) => sub([Math.PI / 2, 0], circular(asinh)(z)),
  };
  return { abs, neg, sub, div, functions, operators: { "+": add, "-": sub, "*": mul, "/": div, "^": pow } };
})();
