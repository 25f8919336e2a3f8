// A whole answer as people type it: keyboards' signs, decimal commas, lists and units.
edlc.read = (() => {
  const { refuse, parse, evaluate, tex } = edlc.formula;
  const MAX_LENGTH = 300;
  const PREFIXES = {
    q: -30, r: -27, y: -24, z: -21, a: -18, f: -15, p: -12, n: -9, μ: -6, u: -6, m: -3, c: -2, d: -1,
    "": 0, da: 1, h: 2, k: 3, K: 3, M: 6, G: 9, T: 12, P: 15, E: 18, Z: 21, Y: 24, R: 27, Q: 30,
  };
  const UNIT_NAMES = { s: ["sec", "second", "seconds"], Ω: ["ohm", "ohms"], V: ["volt", "volts"] };

  function tidy(text) {
    return text
      .replace(/[⁰¹²³⁴-⁹⁺⁻ⁿʳᵗˣ]+/g, "^($&)")
      .replace(/(\d*)([¼-¾⅐-⅞])/g, (_, whole, part) => `(${whole && `${whole}+`}${part})`)
      .normalize("NFKC")
      .replace(/[\u200b-\u200f\ufeff_]/g, "")
      .replace(/\s+/g, " ")
      .replace(/[−–—‐]/g, "-")
      .replace(/[÷⁄∕]/g, "/")
      .replace(/\*\*|ˆ/g, "^")
      .replace(/[×·⋅∙•∗]/g, "*")
      .replace(/∆/g, "Δ")
      .replace(/(?<![a-z])(np|numpy|c?math|mp|mpmath|sp|sympy|(scipy\.)?special)\.(?=[a-z])/gi, "")
      .replace(/^[^=]*[=≈]/, "")
      .trim()
      .replace(/(?<!\.)\.$/, ""); // two taps on a phone's space bar
  }

  function unwrapped(text) {
    const inside = text.match(/^(?:array ?)?[([{](.*)[)\]}]$/i)?.[1].trim();
    let depth = 0;
    for (const letter of inside ?? "") {
      depth += "([{".includes(letter) - ")]}".includes(letter);
      if (depth < 0) return text; // as in (a), (b)
    }
    return inside === undefined ? text : unwrapped(inside);
  }

  function entries(text, count) {
    if (count === 1) return [text];
    const list = unwrapped(text).replace(/[,;]$/, "");
    // If there are too many commas, those between two digits are decimal commas.
    const separators = list.includes(";") ? [";"] : [",", /(?<!\d),|,(?!\d)/];
    const parts = separators.map((mark) => list.split(mark)).find((found) => found.length === count);
    if (!parts) refuse(`Give ${count} entries, with commas between them, or semicolons if you use decimal commas.`);
    return parts.map((part) => part.trim());
  }

  function withDecimalPoints(text) {
    const doubt = text.match(/(?<![\d.])[1-9]\d{0,2}(,\d{3})+(?!\d|e[-+]?\d)/i)?.[0];
    if (doubt) refuse(`The comma in ${doubt} is ambiguous. Write thousands without it, and decimals with a point.`);
    const pointed = text.replace(/(?<![\d.,])(\d+),(\d+)(?![\d.,])/g, "$1.$2");
    if (/[,;]/.test(pointed)) refuse("There is a comma or semicolon too many. One value goes here.");
    return pointed;
  }

  // The power of ten by which `typed` exceeds the asked unit, or NaN if it is no form of it.
  function decades(typed, asked) {
    if (typed === "Å" && asked === "m") return -10;
    const parts = typed.split("/").map((part) => part.trim()), bases = asked.split("/");
    if (parts.length !== bases.length) return NaN;
    const [above, below = 0] = parts.map((part, k) => {
      for (const name of [bases[k], ...(UNIT_NAMES[bases[k]] ?? [])]) {
        const prefix = part.slice(0, -name.length), rest = part.slice(prefix.length);
        if (rest.toLowerCase() !== name.toLowerCase() || !Object.hasOwn(PREFIXES, prefix)) continue;
        if (part === "mhz") refuse("The unit mhz is ambiguous. Write mHz or MHz.");
        return PREFIXES[prefix];
      }
      return NaN;
    });
    return above - below;
  }

  function readEntry(typed, variables, unit) {
    let text = withDecimalPoints(typed), shown = unit, scale = 0;
    if (!("x" in variables)) text = text.replace(/(?<=\d) ?x ?(?=10)/gi, "*");
    const lost = text.match(/\* ?10(-\d+)/);
    if (lost) refuse(`“10${lost[1]}” is ambiguous. For a power of ten, type 10^${lost[1]}.`);
    if (unit === "°") {
      text = text.replaceAll("°", " ").trim();
    } else if (unit) {
      const word = unit.split("/").map(() => "[\\p{L}%]+").join(" ?/ ?");
      const last = text.match(new RegExp(`(?<![\\p{L}%])(?:\\* ?)?(${word})$`, "u"));
      // A formula's unit may follow its leading number, as in 0.3 nm/√c.
      const first = text.match(new RegExp(`^([\\d.]+) ?(${word})(?= ?[*/])`, "u"));
      if (last?.index && !Number.isNaN(decades(last[1], unit))) {
        [text, shown, scale] = [text.slice(0, last.index), last[1], decades(last[1], unit)];
      } else if (first && !Number.isNaN(decades(first[2], unit))) {
        text = `${first[1]}e${decades(first[2], unit)}${text.slice(first[0].length)}`;
      }
    }
    const names = [...new Set(Object.values(variables).map(({ name }) => name))];
    const tree = parse(text, variables, (word) => `“${word}” is not a name that this box knows. `
      + (names.length ? `Use ${names.join(", ")}.` : "It wants numbers, or arithmetic on numbers.")
      + (unit && ` The unit is ${unit}.`));
    return {
      tex: tex(tree) + (shown && `\\ \\text{${shown}}`),
      at: (scope) => evaluate(tree, scope).map((part) => part * 10 ** scale),
    };
  }

  // Returns the TeX and a row of values for each trial, or null if blank. Throws Unreadable.
  return (typed, exercise) => {
    if (typed.length > MAX_LENGTH) refuse(`It is too long. The limit is ${MAX_LENGTH} characters.`);
    if (/^[\s.…]*$/.test(typed)) return null;
    const units = exercise.unit.split(", ");
    const parts = entries(tidy(typed), exercise.length)
      .map((part, k) => readEntry(part, exercise.variables, units[k] ?? units[0]));
    return {
      tex: parts.map((part) => part.tex).join(",\\quad "),
      values: exercise.scopes.map((scope) => parts.map((part) => part.at(scope))),
    };
  };
})();
