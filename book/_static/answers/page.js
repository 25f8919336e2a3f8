// Brings a page's answer boxes, predictions and quick questions to life, and remembers them.
document.addEventListener("DOMContentLoaded", () => {
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const pageName = document.querySelector("meta[name=edlc-page]").content;
  const forms = all("form.edlc-answer");

  // docs/answers.md states the format. Each entry stands alone, so one bad entry spoils no other.
  const store = {
    load(key) {
      try { return JSON.parse(localStorage.getItem(`edlc:1:${key}`)); } catch { return null; }
    },
    save(key, value) {
      try {
        if (value === null) localStorage.removeItem(`edlc:1:${key}`);
        else localStorage.setItem(`edlc:1:${key}`, JSON.stringify(value));
      } catch { /* blocked or full: the answers then last until the page is left */ }
    },
  };

  // `show` must cope with anything that damaged storage may hold, and with null.
  const remembered = [];
  function remember(key, show) {
    const item = { state: store.load(key) };
    item.set = (state) => { item.state = state; store.save(key, state); show(state); showProgress(); };
    remembered.push(item);
    show(item.state);
    return item;
  }

  function typeset(node, tex) {
    node.dataset.tex = tex;
    window.addEventListener("load", draw, { once: true });
    if (document.readyState === "complete") draw();
    async function draw() {
      await window.MathJax?.startup?.promise;
      if (node.dataset.tex !== tex || !window.MathJax?.tex2chtml) return;
      node.replaceChildren(...(tex ? ["Read as ", MathJax.tex2chtml(`\\displaystyle ${tex}`, { display: false })] : []));
      // Without this, a glyph that is new to the page has no style, and is invisible.
      MathJax.startup.document.clear();
      MathJax.startup.document.updateDocument();
    }
  }

  function judge(text, exercise) {
    try {
      const reading = edlc.read(text, exercise);
      if (!reading) return { status: "blank", message: "Type your answer, then press Enter." };
      return { ...edlc.mark(reading.values, exercise), tex: reading.tex };
    } catch (error) {
      if (!(error instanceof edlc.formula.Unreadable)) throw error;
      return { status: "unread", message: `Not marked. ${error.message}` };
    }
  }

  function startBox(form) {
    const exercise = JSON.parse(form.querySelector("script").textContent);
    const input = form.querySelector("input");
    const item = remember(`answer:${form.dataset.name}`, (state) => {
      const text = typeof state?.text === "string" ? state.text : "";
      const verdict = judge(text, exercise), checked = state?.checked === true;
      if (input.value !== text) input.value = text;
      if (checked) form.dataset.status = verdict.status;
      else delete form.dataset.status;
      form.querySelector(".edlc-verdict").textContent = checked ? verdict.message : "";
      typeset(form.querySelector(".edlc-reading"), verdict.tex ?? "");
    });
    input.addEventListener("input", () => item.set({ text: input.value, checked: false }));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      item.set({ text: input.value, checked: true });
    });
    for (const control of form.elements) control.disabled = false;
  }

  function startPrediction(list, index) {
    const explanation = all("details.explanation")[index];
    const verdict = make("p", { className: "edlc-chosen" });
    verdict.setAttribute("role", "status");
    list.after(verdict);
    const buttons = all("li", list).map((option, k) => {
      const button = make("button", { type: "button", value: "abcdefgh"[k] });
      button.append(...(option.querySelector("p") ?? option).childNodes);
      button.addEventListener("click", () => item.set(button.value));
      option.replaceChildren(button);
      return button;
    });
    const item = remember(`choice:${pageName}:prediction-${index + 1}`, (letter) => {
      for (const button of buttons) button.setAttribute("aria-pressed", button.value === letter);
      explanation.open = buttons.some((button) => button.value === letter);
      verdict.textContent = explanation.open
        ? `You predict (${letter}). Test it in the explorer. The explanation is now open below that.` : "";
    });
    list.classList.add("edlc-ready");
  }

  // The folds work by themselves. This only marks the one chosen last, and says how it went.
  function startQuestion(section, index) {
    const folds = all("details.choice", section), letter = (fold) => "abcdefgh"[folds.indexOf(fold)];
    const announcer = make("p", { className: "visually-hidden" });
    announcer.setAttribute("role", "status");
    section.append(announcer);
    const item = remember(`choice:${pageName}:question-${index + 1}`, (chosen) => {
      for (const fold of folds) {
        const right = fold.lastElementChild.textContent.trim().startsWith("Right");
        fold.open = letter(fold) === chosen;
        if (fold.open) fold.dataset.status = right ? "right" : "wrong";
        else delete fold.dataset.status;
      }
    });
    for (const fold of folds) {
      fold.firstElementChild.addEventListener("click", (event) => {
        if (fold.open) return;
        event.preventDefault();
        item.set(letter(fold));
        announcer.textContent = fold.dataset.status === "right" ? "Right." : "Not quite.";
      });
    }
  }

  const count = make("span"), bar = make("progress", { max: forms.length || 1 });
  const clear = make("button", { type: "button" });
  let cleared = null; // what the button removed, so that a slip of the finger can be undone
  function showProgress() {
    bar.value = forms.filter((form) => form.dataset.status === "right").length;
    count.textContent = `${bar.value} of ${forms.length} done`;
    if (remembered.some((item) => item.state !== null)) cleared = null;
    clear.textContent = cleared ? "Undo" : "Clear this page's answers";
  }
  clear.addEventListener("click", () => {
    const before = remembered.map((item) => item.state), restored = cleared;
    remembered.forEach((item, k) => item.set(restored?.[k] ?? null));
    cleared = restored ? null : before;
    showProgress();
  });

  forms.forEach(startBox);
  all(".edlc-prediction").forEach(startPrediction);
  all("section").filter((section) => section.querySelector(":scope > details.choice")).forEach(startQuestion);
  if (forms.length) {
    const progress = make("div", { className: "edlc-progress" });
    bar.setAttribute("aria-hidden", "true");
    progress.append(bar, count, clear);
    const exercises = forms.at(-1).closest("section").parentElement;
    exercises.querySelector("form.edlc-answer").closest("section").before(progress);
    showProgress();
  }

  // For browsers that cannot show a closed fold's content by a style alone.
  let folded = [];
  window.addEventListener("beforeprint", () => {
    folded = all("details.explanation:not([open])");
    for (const fold of folded) fold.open = true;
  });
  window.addEventListener("afterprint", () => { for (const fold of folded) fold.open = false; });
});
