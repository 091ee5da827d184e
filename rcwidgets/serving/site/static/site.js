// A page of the static site. In one file it also turns the pages: the address is then #page/place.

import { mountForms, mountStills, showStatus } from "../../static/page.js";
import { jsonOf } from "./pieces.js";
import { Python } from "./python.js";
import { mountSearch } from "./search.js";

/**
 * @typedef {{name: string, lesson: string, language: string, title: string, article: string | null, python: object | null}} Page
 * @typedef {object} Site As build.py writes it.
 * @property {Page} page The one that this document shows first.
 * @property {Record<string, string[]> | null} pages The pieces of each, in one file.
 * @property {string | null} folder Where the pieces are, otherwise.
 * @property {Record<string, {search: string[], parts: Record<string, string>}>} languages
 * @property {string[][]} archives
 * @property {string} worker
 */

/** @param {string} selector */
const element = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));
/** @type {Site} */
const site = JSON.parse(element("#rc-site").textContent ?? "");
const main = element("main");
const bar = /** @type {HTMLProgressElement} */ (element(".rc-loading"));

/** @type {Python | undefined} */
let python;
/** @type {import("../../../ui/static/form.js").LiveForm[]} */
let forms = [];
let shown = "";

/** @param {string} text */
function unescaped(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The page and the place in it that the address names. */
function wanted() {
  const hash = location.hash.slice(1);
  if (!site.pages) return { name: site.page.name, place: hash };
  const [first, ...rest] = hash.split("/");
  const name = unescaped(first).replace(/\.(html|ipynb)$/, "");
  return Object.hasOwn(site.pages, name) ? { name, place: rest.join("/") } : { name: site.page.name, place: "", unknown: name };
}

/** This page's address, ready for a place to follow. */
function address() {
  return `${location.href.split("#")[0]}#${site.pages ? `${encodeURIComponent(shown)}/` : ""}`;
}

/** @param {string} place A heading's anchor, or panel=NAME, or case=NAME/NUMBER/… */
function elementAt(place) {
  const [, calculator, number = "1"] = unescaped(place).match(/^(?:panel|case)=([^/]*)(?:\/(\d+))?/) ?? [];
  if (calculator === undefined) return document.getElementById(unescaped(place));
  return forms.filter(({ root }) => root.dataset.key?.startsWith(`panel ${calculator} `))[Number(number) - 1]?.root;
}

async function follow() {
  const { name, place, unknown } = wanted();
  const link = place.startsWith("case=") ? place.slice("case=".length) : null;
  const turning = name !== shown || link !== null;
  if (turning) {
    if (shown && !site.pages) return location.reload();
    const isHere = !shown && name === site.page.name;
    const page = isHere ? site.page : await jsonOf(site.pages?.[name] ?? [], null);
    if (wanted().name !== name) return;
    show(page, link);
  }
  if (unknown || (link !== null && !forms.length)) return showNotice(element("#rc-no-page").innerHTML, null);
  const target = elementAt(place);
  if (link !== null) target?.classList.add("rc-awaiting-link");
  if (target) target.scrollIntoView();
  else if (site.pages && (turning || !place)) scrollTo(0, history.state?.scrolled ?? 0);
}

/** @param {Page} page @param {string | null} link */
function show(page, link) {
  for (const form of forms) form.dispose();
  shown = page.name;
  document.title = page.title;
  if (page.language !== document.documentElement.lang) speak(page.language);
  if (page.article !== null) main.innerHTML = page.article;
  mountStills(main);
  showStatus(page.python ? "starting" : "");
  if (page.python) python ??= new Python(site, hear, (share) => (bar.value = share));
  python?.open(page.python && { ...page.python, address: address(), link });
  const storage = `${site.pages ? location.pathname : location.pathname.replace(/[^/]*$/, "")} ${page.lesson}`;
  const early = earlyEdits();
  forms = mountForms(main, (form) => /** @type {Python} */ (python).transportOf(storage, form));
  for (const { field, value, checked } of early) {
    Object.assign(field, { value, checked });
    for (const type of ["input", "change"]) field.dispatchEvent(new Event(type, { bubbles: true }));
  }
}

/** What was entered before this script ran. build.py's first script has noted the controls. */
function earlyEdits() {
  const noted = /** @type {{rcEarly?: Set<HTMLInputElement>}} */ (self);
  const fields = [...(noted.rcEarly ?? [])].filter((field) => main.contains(field));
  delete noted.rcEarly;
  return fields.map((field) => ({ field, value: field.value, checked: field.checked }));
}

/** The words round the article, and the search. @param {string} language */
function speak(language) {
  document.documentElement.lang = language;
  for (const [selector, markup] of Object.entries(site.languages[language].parts)) element(selector).innerHTML = markup;
  searchIn(language);
}

/** @param {string} language */
function searchIn(language) {
  mountSearch(element(".rc-search"), () => jsonOf(site.languages[language].search, site.folder));
}

/** @param {import("./python.js").News} news */
function hear({ ready, link, failed, html, made, stopped }) {
  if (link) showNotice(link, main.querySelector(`[data-form="${ready}"]`));
  if (failed !== undefined) {
    const cell = element(`[data-cell="${failed}"]`);
    for (const form of forms) if (cell.contains(form.root)) form.dispose();
    cell.innerHTML = html ?? "";
  }
  if (made) showStatus("");
  if (stopped !== undefined) fail(stopped);
}

/** On what came of a link. @param {string} markup @param {Element | null} panel */
function showNotice(markup, panel) {
  main.querySelector(".rc-link-notice")?.remove();
  main.querySelector(".rc-awaiting-link")?.classList.remove("rc-awaiting-link");
  const notice = Object.assign(document.createElement("div"), { className: "rc rc-link-notice", role: "alert" });
  notice.innerHTML = markup;
  if (panel) panel.before(notice);
  else main.prepend(notice);
  notice.scrollIntoView();
}

/** @param {unknown} error */
function fail(error) {
  console.error(error);
  showStatus("stopped");
}

// Once the reader works on a link's case, a reload must bring that work back, and not the link.
for (const type of ["input", "click"]) {
  main.addEventListener(type, ({ target }) => {
    if (!(target instanceof Element && target.closest("[data-control], [data-drag]"))) return;
    if (!wanted().place.startsWith("case=")) return;
    history.replaceState(null, "", address().replace(/[#/]$/, ""));
  });
}

// Python answers Copy link with a box that holds the address.
main.addEventListener("click", ({ target }) => {
  const form = target instanceof Element && target.matches('[data-control="link"]') && target.closest(".rc");
  if (!form) return;
  const copy = () => {
    const box = form.querySelector(".rc-link input");
    if (!(box instanceof HTMLInputElement)) return;
    watcher.disconnect();
    box.select();
    const mark = (/** @type {boolean} */ copied) => form.toggleAttribute("data-copied", copied);
    mark(false);
    navigator.clipboard?.writeText(box.value).then(() => mark(true), () => mark(false));
  };
  const watcher = new MutationObserver(copy);
  watcher.observe(form, { childList: true, subtree: true });
  copy();
});

if (site.pages) {
  history.scrollRestoration = "manual";
  addEventListener("scrollend", () => history.replaceState({ scrolled: scrollY }, ""));
}
addEventListener("hashchange", () => follow().catch(fail));
searchIn(site.page.language);
follow().catch(fail);
