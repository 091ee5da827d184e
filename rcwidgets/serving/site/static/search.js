// The search box. search.py makes the entries.

/** @typedef {[address: string, page: string, html: string, words: string, symbols: string[], rank: number]} Entry */

const MOST_SHOWN = 30;

/** @param {string} text */
function wordsOf(text) {
  return text.toLowerCase().replaceAll("ё", "е").match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** Without its ending, so that "трещина" finds "трещин", and "cracks" finds "crack". @param {string} word */
function stem(word) {
  const short = word.replace(/([аеиоуыэюяйь]{1,2}|[аео][мхв]|ами|ого|s)$/u, "");
  return short.length < 4 ? word : short;
}

/** A letter or two begin too many words, and must be a whole one. @param {string[]} words */
function has(words) {
  return (/** @type {string} */ start) => words.some((word) => (start.length < 3 ? word === start : word.startsWith(start)));
}

/** A_s, As and A s are one symbol. @param {string} symbol */
function bare(symbol) {
  return symbol.replace(/[\s_,{}\\]/g, "");
}

/** @param {Entry[]} entries @param {string} query */
export function found(entries, query) {
  const stems = wordsOf(query).map(stem);
  const symbol = bare(query);
  /** Lower is better. For a symbol, its place in a calculator goes before the glossary. @param {Entry} entry */
  const distance = ([, page, , words, symbols, rank]) => {
    const spellings = symbols.map(bare);
    if (spellings.includes(symbol)) return -rank;
    if (spellings.some((each) => each.toLowerCase() === symbol.toLowerCase())) return 1 - rank / 10;
    const own = wordsOf(words);
    if (!stems.some((start) => start.length > 1 && has(own)(start))) return Infinity;
    if (stems.every(has(own))) return 2 + rank;
    return stems.every(has([...own, ...wordsOf(page), ...spellings.flatMap(wordsOf)])) ? 10 + rank : Infinity;
  };
  const scored = symbol ? entries.map((entry) => ({ entry, distance: distance(entry) })) : [];
  const matches = scored.filter((each) => each.distance < Infinity).sort((a, b) => a.distance - b.distance);
  return matches.slice(0, MOST_SHOWN).map(({ entry }) => entry);
}

/** @param {Entry} entry */
function item([address, page, html]) {
  const link = Object.assign(document.createElement("a"), { href: address, innerHTML: html });
  link.append(Object.assign(document.createElement("small"), { textContent: page }));
  const row = document.createElement("li");
  row.append(link);
  return row;
}

/** @param {HTMLElement} root @param {() => Promise<Entry[]>} load */
export function mountSearch(root, load) {
  const [box, list, nothing] = /** @type {[HTMLInputElement, HTMLElement, HTMLElement]} */ (
    ["input", "ul", "p"].map((name) => root.querySelector(name))
  );
  /** @type {Entry[] | undefined} */
  let entries;
  /** @type {Promise<Entry[]> | undefined} */
  let loading;
  const show = async () => {
    entries ??= await (loading ??= load());
    list.replaceChildren(...found(entries, box.value).map(item));
    nothing.hidden = !box.value.trim() || list.hasChildNodes();
  };
  box.oninput = box.onfocus = show;
  box.onkeydown = (event) => event.key === "Enter" && list.querySelector("a")?.click();
  list.onclick = () => {
    box.value = "";
    box.blur();
    setTimeout(show);
  };
}
