// Paper is white, so a page is printed in the light theme whichever one is on the screen.
(() => {
  const page = document.documentElement.dataset;
  let onScreen;
  const light = () => { onScreen ??= page.theme; page.theme = "light"; };
  const restore = () => { page.theme = onScreen ?? page.theme; onScreen = undefined; };
  addEventListener("beforeprint", light);
  addEventListener("afterprint", restore);
  matchMedia("print").addEventListener("change", (print) => (print.matches ? light() : restore()));
})();
