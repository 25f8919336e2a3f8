// One formula: from text to a tree, and from the tree to a value or to TeX. No text is ever run.
// Where people disagree about what a notation means, the parser asks and does not guess.
edlc.formula = (() => {
  const { functions, operators, neg } = edlc.complex;
  const MAX_DEPTH = 25;
  const CLOSING = { "(": ")", "[": "]", "{": "}" };

  class Unreadable extends Error {}
  const refuse = (message) => { throw new Unreadable(message); };

  // What each word means. `variables` maps a spelling to { name, tex }.
  function vocabulary(variables) {
    const words = Object.entries(variables).map(([word, meaning]) => [word, { kind: "name", ...meaning }]);
    const pi = { kind: "name", value: [Math.PI, 0], tex: "\\pi" };
    const synonyms = { log: "ln", Γ: "gamma", cosech: "csch", cosec: "csc" };
    // With a variable A, Acosh(m) is a product.
    const hasA = words.some(([word]) => word.toLowerCase() === "a");
    for (const name of Object.keys(functions)) {
      synonyms[name] = name;
      if (name.startsWith("arc") && !hasA) synonyms[`a${name.slice(3)}`] = name;
    }
    for (const [word, name] of Object.entries(synonyms)) words.push([word, { kind: "function", name }]);
    words.push(["pi", pi], ["π", pi]);
    words.push(["e", { kind: "name", value: [Math.E, 0], tex: "e" }]);
    words.push(["°", { kind: "name", value: [Math.PI / 180, 0], tex: "\\!{}^\\circ" }]);
    words.push(["i", { kind: "name", value: [0, 1], tex: "i" }]);
    return words.sort(([a], [b]) => b.length - a.length);
  }

  function tokenise(text, variables, unknownWord) {
    const words = vocabulary(variables), tokens = [];
    for (let at = 0; at < text.length;) {
      if (text[at] === " ") { at++; continue; }
      const rest = text.slice(at);
      let word = rest.match(/^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/i)?.[0], token = { kind: "number" };
      if (!word && "+-*/^()[]{}√".includes(rest[0])) [word, token] = [rest[0], { kind: rest[0] }];
      if (!word) {
        // Any letter case will do, except where the book gives the other case a meaning of its own.
        const starts = ([known]) => rest.toLowerCase().startsWith(known.toLowerCase())
          && !(/^[ei]$/.test(known) && /^(I|E(?!\^))/.test(rest))
          && !(known[0] === "M" && rest[0] === "m");
        [word, token] = words.find(starts) ?? [];
      }
      if (!word) {
        const before = text.slice(0, at).match(/\p{L}*$/u)[0], after = rest.match(/^\p{L}*/u)[0];
        if (after) refuse(unknownWord(after.length === 1 ? after : before + after));
        refuse(rest[0] === "\\" ? "Leave out the backslashes: type sqrt(2), not LaTeX."
          : `The sign “${[...rest][0]}” has no meaning here.`);
      }
      tokens.push({ ...token, text: rest.slice(0, word.length), at, spaced: text[at - 1] === " " });
      at += word.length;
    }
    return [...tokens, { kind: "end" }];
  }

  function parse(text, variables, unknownWord) {
    const tokens = tokenise(text, variables, unknownWord);
    let at = 0, depth = 0;
    const next = () => tokens[at];
    const take = (...kinds) => kinds.includes(next().kind) && tokens[at++];
    const factorFollows = () => ["number", "name", "function", "√", "(", "[", "{"].includes(next().kind);
    const node = (kind, ...parts) => ({ kind, parts });
    function nested(rule) {
      if (++depth > MAX_DEPTH) refuse("It is nested too deeply.");
      const tree = rule();
      depth--;
      return tree;
    }

    function sum() {
      let tree = product();
      for (let sign; (sign = take("+", "-"));) tree = node(sign.kind, tree, product());
      return tree;
    }

    function product() {
      let tree = signed(), slash = null;
      for (;;) {
        const operator = take("*", "/");
        if (operator) {
          slash = operator.kind === "/" && operator;
          tree = node(operator.kind, tree, signed());
        } else if (!factorFollows()) {
          return tree;
        } else if (next().kind === "number") {
          refuse(`It is unclear how “${next().text}” joins what stands before it. Put a sign such as * or ^ between them.`);
        } else if (slash) {
          const below = text.slice(slash.at, next().at).trim();
          refuse(`It is ambiguous whether what follows “${below}” is above or below the line. `
            + "Use brackets, as in (1/2)n or 1/(2n).");
        } else {
          tree = node("*", tree, power());
        }
      }
    }

    function signed() {
      const sign = take("+", "-");
      if (!sign) return power();
      return sign.kind === "-" ? node("minus", nested(signed)) : nested(signed);
    }

    function power() {
      const base = atom();
      if (!take("^")) return base;
      const exponent = nested(signed), last = tokens[at - 1].kind;
      const plain = Object.values(CLOSING).includes(last) || (last === "number" && base.tex !== "e");
      if (!plain && ["name", "(", "√"].includes(next().kind))
        refuse("It is ambiguous where the exponent ends. Use brackets, as in e^(-r t).");
      if (last === "number" && tokens[at - 1].text % 2 === 1 && next().kind === "/" && tokens[at + 1].text === "2")
        refuse("It is ambiguous whether the /2 is part of the exponent. Use brackets, as in t^(1/2) or (t^3)/2.");
      return node("^", base, exponent);
    }

    // As in print, sinh mx/cosh m is sinh(mx)/cosh(m). But sinh m/2 could be either.
    function bareArgument(name) {
      let tree = power();
      while (next().kind === "name" && !next().spaced) tree = node("*", tree, power());
      const following = next().kind === "/" ? tokens[at + 1] : factorFollows() && next();
      if (following && following.kind !== "function")
        refuse(`It is ambiguous where the argument of ${name} ends. Put it in brackets: ${name}(…).`);
      return tree;
    }

    function call({ name, text }) {
      const exponent = take("^") && (next().kind === "-" || atom());
      if (exponent && exponent.kind !== "number")
        refuse(`Write a power of a function as ${text}(…)^2, and an inverse as arctan(…) or the like.`);
      const tree = { ...node("call", next().kind in CLOSING ? atom() : bareArgument(text)), name };
      return exponent ? node("^", tree, exponent) : tree;
    }

    function root() {
      const bracketed = next().kind in CLOSING, tree = { ...node("call", atom()), name: "sqrt" };
      if (!bracketed && !next().spaced && ["name", "(", "^"].includes(next().kind))
        refuse("It is ambiguous how much is under the root. Use brackets: √(…).");
      return tree;
    }

    function atom() {
      const token = tokens[at++];
      if (token.kind === "number") return { ...token, value: [Number(token.text), 0] };
      if (token.kind === "name") return token;
      if (token.kind === "function") return nested(() => call(token));
      if (token.kind === "√") return nested(root);
      if (token.kind === "end") refuse("It stops too soon: something is missing at the end.");
      if (!(token.kind in CLOSING)) refuse(`Something is missing before “${token.text}”.`);
      const tree = nested(sum);
      if (!take(CLOSING[token.kind])) refuse(`A bracket “${token.kind}” is not closed.`);
      return tree;
    }

    const tree = sum();
    if (next().kind !== "end") refuse(`A bracket “${next().text}” closes that was never opened.`);
    return tree;
  }

  function evaluate(tree, scope) {
    if (!tree.parts) return tree.value ?? scope[tree.name];
    const values = tree.parts.map((part) => evaluate(part, scope));
    if (tree.kind === "minus") return neg(...values);
    return (tree.kind === "call" ? functions[tree.name] : operators[tree.kind])(...values);
  }

  // Built from the tree's own words only, so nothing that was typed reaches MathJax as a command.
  function tex(tree) {
    if (tree.kind === "number") return tree.text.replace(/e\+?(.*)/i, "\\times10^{$1}");
    if (tree.kind === "name") return `{${tree.tex}}`;
    const [a, b] = tree.parts;
    const bracketed = (part) => `\\left(${tex(part)}\\right)`;
    const factor = (part) => (["+", "-", "minus"].includes(part.kind) ? bracketed(part) : tex(part));
    switch (tree.kind) {
      case "minus": return `-${factor(a)}`;
      case "+": case "-": return tex(a) + tree.kind + factor(b);
      case "/": return `\\frac{${tex(a)}}{${tex(b)}}`;
      case "*": {
        const joint = /^([\d.]|\{[\d.]|\\frac)/.test(factor(b)) ? "\\cdot " : "\\,";
        return (a.kind === "minus" ? tex(a) : factor(a)) + joint + factor(b);
      }
      case "^": {
        const simple = a.kind === "name" || (a.kind === "number" && !/e/i.test(a.text));
        return `{${simple ? tex(a) : bracketed(a)}}^{${tex(b)}}`;
      }
      default:
        if (tree.name === "sqrt") return `\\sqrt{${tex(a)}}`;
        return (tree.name === "gamma" ? "\\Gamma" : `\\operatorname{${tree.name}}`) + bracketed(a);
    }
  }

  return { Unreadable, refuse, parse, evaluate, tex };
})();
