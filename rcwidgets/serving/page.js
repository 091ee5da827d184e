// A plugin for Voilà's script. MathJax holds the browser for a second or more, so it waits until the first widget
// works, and then sets one cell at a time while the reader's hands rest.
(() => {
  const REST_MS = 500, LONGEST_WAIT_MS = 20000;
  const page = document.querySelector(".rc-page");
  const pause = ms => new Promise(done => setTimeout(done, ms));

  let lastInput = 0;
  for (const kind of ["keydown", "pointerdown", "pointermove"])
    addEventListener(kind, event => {
      if (kind !== "pointermove" || event.buttons) lastInput = performance.now();
    }, true);
  async function rest() {
    do await pause(lastInput + REST_MS - performance.now());
    while (performance.now() < lastInput + REST_MS);
  }

  const started = new Promise(done => {
    setTimeout(done, LONGEST_WAIT_MS);
    new MutationObserver((_, watch) => {
      if (page.querySelector("[role=status] .jp-OutputArea-output")) done();
      if (!page.querySelector(".jupyter-widgets")) return;
      watch.disconnect();
      // The server holds the remaining cells back until the first widget stands.
      fetch(page.dataset.ready, {cache: "no-store"});
      done();
    }).observe(page, {childList: true, subtree: true});
  });

  // This script adds the fonts of formulas and icons, and many styles that the first widget can do without.
  const loadStyles = () => new Promise(done => {
    const script = Object.assign(document.createElement("script"), {src: page.dataset.styles});
    script.onload = script.onerror = done;
    document.head.append(script);
  });

  function isInSight(element) {
    const {top, bottom} = element.getBoundingClientRect();
    return bottom > 0 && top < innerHeight;
  }

  function queueTypesetting(typesetter) {
    const typeset = typesetter.typeset.bind(typesetter), waiting = new Set();
    let turn = started.then(() => pause(REST_MS)).then(rest).then(loadStyles).then(rest)
      .then(() => typeset(document.createElement("div")));

    async function setOne() {
      await rest();
      const element = [...waiting].find(isInSight) ?? [...waiting][0];
      waiting.delete(element);
      for (const formula of element.querySelectorAll(".rc-formula")) formula.replaceWith(formula.dataset.tex);
      element.classList.remove("rc-unset");
      await typeset(element);
    }

    let loaded = false;
    turn.then(() => loaded = true);
    typesetter.typeset = element => {
      const standsIn = element.querySelector(".rc-formula");
      if (waiting.has(element) || !(standsIn || /\$|\\[[(]|\\begin/.test(element.textContent))) return;
      if (loaded && !standsIn) return typeset(element);
      element.classList.toggle("rc-unset", !standsIn && !element.closest(".rc-text, .rc-saved"));
      waiting.add(element);
      turn = turn.then(setOne).catch(console.error);
    };
    // The last turn: from here on the whole page is laid out, as printing and the scroll bar need.
    return () => turn.then(() => page.classList.remove("rc-starting"));
  }

  let shared;
  async function plugin() {
    const [version] = Object.values(shared["@jupyterlab/rendermime"]);
    const {ILatexTypesetter} = (await version.get())();
    const activate = (app, typesetter) => {
      const finish = queueTypesetting(typesetter);
      started.then(finish);
    };
    return () => ({id: "rcwidgets:page", autoStart: true, requires: [ILatexTypesetter], activate});
  }
  window._JUPYTERLAB.rcwidgets = {init: scope => shared = scope, get: plugin};
})();
