// A student's page: it keeps what is typed, warns of what marking could not read, and saves the answers file.

/** @typedef {Record<string, Record<string, string>>} Answers */
/** @typedef {{format: string, code: string, answers: Answers}} AnswersFile */

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {{file: string, empty: AnswersFile, units: Record<string, string[]>, words: Record<string, string>}} */
const { file, empty, units, words } = JSON.parse(byId("data").textContent ?? "");
const boxes = [.../** @type {NodeListOf<HTMLInputElement>} */ (document.querySelectorAll("input[data-step]"))];
const STORED = `rcwidgets 1 page ${empty.code}`;
const LARGEST_FILE = 5_000_000;

// These follow core/number_reading.py, arithmetic.py and bar_notation.py, and accept nothing that those refuse.
const DIGITS = String.raw`(?:(?:[1-9]\d{0,2}(?: \d{3})+(?!\d)|\d+)(?:[.,]\d+)?|\.\d+)`;
const GROUPED = String.raw`[1-9]\d{0,2}(?:(?:,\d{3})+\.\d+|(?:,\d{3}){2,})`;
const EXPONENT = String.raw`[eE][-+]?\d{1,2}(?!\d)`;
const POWER = String.raw` ?[·×xх*] ?10(?:\^[-+]?\d{1,2}|\^\([-+]?\d{1,2}\)|⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,2})`;
const NUMBER = new RegExp(String.raw`^[-+]? ?(?:${GROUPED}|\d+[.,](?!\d)|,\d+|${DIGITS})(?:${EXPONENT}|${POWER})?(?![\d.,])(.*)$`);
const TERM = new RegExp(`${DIGITS}(?:${EXPONENT})?|π|pi`, "g");
const BAR = String.raw`[Øø⌀∅ΦφФфd] ?(?:[1-3]\d|40|[3-9])`;
const COUNTED = String.raw`(?:[1-9]\d? ?)?${BAR}`;
const BARS = new RegExp(String.raw`^(?:${COUNTED}(?: ?\+ ?${COUNTED})*|${BAR} ?[@/] ?(?:[1-9]\d|[89])\d)$`);

/** One form for kN·m, kN*m and kn m, and for mm², mm^2 and mm2. @param {string} unit */
function tidy(unit) {
  const lowered = unit.trim().replace(/[⁻¹²³⁴]/g, (raised) => "-1234"["⁻¹²³⁴".indexOf(raised)]);
  return lowered.replace(/\^(?=-?\d)/g, "").replace(/ ?[·⋅*.] ?| /g, "·").toLowerCase();
}

/** Whether the signs and brackets make a sum. It is not worked out. @param {string} text */
function isArithmetic(text) {
  if (text.includes("#") || /\/ ?0+(?:[.,]0*)?(?![\d.,])/.test(text)) return false;
  let rest = text.replace(/^=/, "").replace(TERM, "#").replaceAll(" ", "");
  for (let before = ""; before !== rest; ) {
    before = rest;
    rest = rest.replace(/#[-+*/^·×]-?#|#[²³]|(?:sqrt|√)?\(-?#\)/, "#");
  }
  return /^[-+]?#$/.test(rest);
}

/** @param {HTMLInputElement} box @returns {string} What is wrong with its entry, or "". */
function flaw(box) {
  const text = box.value.replace(/[−–—]/g, "-").replace(/[\u00a0\u202f\u2009]/g, " ").trim();
  if (!text || (box.dataset.bars && BARS.test(text))) return "";
  const known = ["", ...units[box.dataset.unit ?? ""]].map(tidy);
  const after = NUMBER.exec(text)?.[1];
  if (after !== undefined && known.includes(tidy(after))) return "";
  const cuts = [text.length, ...[...text.matchAll(/ /g)].map((space) => space.index)];
  if (cuts.some((at) => isArithmetic(text.slice(0, at)) && known.includes(tidy(text.slice(at))))) return "";
  return after && /^ ?[\p{L}%]/u.test(after) && !/\d\d/.test(after) ? words.unit : words.unreadable;
}

/** @param {HTMLInputElement} box */
function warn(box) {
  const said = flaw(box);
  box.setAttribute("aria-invalid", String(Boolean(said)));
  byId(box.getAttribute("aria-describedby") ?? "").textContent = said;
}

/** @param {string} text @param {Record<string, string | number>} values */
const filled = (text, values) => text.replace(/\{(\w+)\}/g, (_, name) => String(values[name]));

/** @param {string} text */
function say(text, bad = false) {
  byId("status").textContent = text;
  byId("status").className = bad ? "bad" : "";
}

function content() {
  /** @type {AnswersFile} */
  const made = JSON.parse(JSON.stringify(empty));
  for (const { value, dataset } of boxes) {
    if (value.trim()) made.answers[dataset.exercise ?? ""][dataset.step ?? ""] = value.trim();
  }
  return `${JSON.stringify(made, null, 1)}\n`;
}

/**
 * @param {string} text An answers file. @param {boolean} whole Whether an answer that it lacks empties its box.
 * @returns {string[] | null} The answers that it replaced, or null if it is not this student's.
 */
function fill(text, whole) {
  let found;
  try {
    found = JSON.parse(text);
  } catch {
    return null;
  }
  if (found?.format !== empty.format || found.code !== empty.code) return null;
  const replaced = [];
  for (const box of boxes) {
    const answer = String(found.answers?.[box.dataset.exercise ?? ""]?.[box.dataset.step ?? ""] ?? "");
    if (!answer && !whole) continue;
    if (box.value.trim() && box.value.trim() !== answer) replaced.push(`${box.dataset.symbol} = ${box.value}`);
    box.value = answer;
    warn(box);
  }
  return replaced;
}

let lastSaved = "";

function keep() {
  try {
    localStorage.setItem(STORED, content());
  } catch {
    say(words.unkept, true);
    return;
  }
  const done = boxes.filter((box) => box.value.trim() && !flaw(box)).length;
  if (lastSaved && lastSaved !== content()) say(words.changed, true);
  else say(filled(words.kept, { done, all: boxes.length }));
}

function save() {
  lastSaved = content();
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([lastSaved], { type: "application/json" }));
  link.download = file;
  link.click();
  const count = boxes.filter(flaw).length;
  say(count ? filled(words.flawed, { count }) : filled(words.saved, { file }), count > 0);
}

async function load() {
  const input = /** @type {HTMLInputElement} */ (byId("file"));
  const chosen = input.files?.[0];
  if (!chosen) return;
  const replaced = fill(chosen.size > LARGEST_FILE ? "" : await chosen.text(), false);
  input.value = "";
  keep();
  if (!replaced) say(words.foreign, true);
  else say(replaced.length ? filled(words.replaced, { answers: replaced.join("; ") }) : words.loaded);
}

try {
  fill(localStorage.getItem(STORED) ?? "", true);
} catch {
  // `keep` says so.
}
keep();
for (const box of boxes) {
  box.addEventListener("input", () => {
    warn(box);
    keep();
  });
}
// The same page in another tab must not put older answers back.
addEventListener("storage", (event) => {
  if (event.key === STORED && event.newValue) fill(event.newValue, true);
});
byId("save").addEventListener("click", save);
byId("load").addEventListener("click", () => byId("file").click());
byId("file").addEventListener("change", load);
byId("no-script").remove();
