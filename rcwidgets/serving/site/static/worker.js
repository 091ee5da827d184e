// The worker in which Pyodide runs session.py. It gets all its files from the page, and has no use for a network.

import { unpacked } from "./pieces.js";

/**
 * @typedef {Map<string, Uint8Array<ArrayBuffer>>} Files
 * @typedef {{form: string, event: {kind: string}}} Addressed
 */

const HOME = "memory://python/";
/** The runtime, the libraries and our package, in the order of their numbers. @type {((files: Promise<Files>) => void)[]} */
const deliver = [];
/** @type {Promise<Files>[]} */
const archives = [0, 1, 2].map(() => new Promise((delivered) => deliver.push(delivered)));

/** @param {string[]} texts @returns {Promise<Files>} */
async function filesOf(texts) {
  const bytes = new Uint8Array(await unpacked(texts).arrayBuffer());
  let start = bytes.indexOf(10) + 1;
  const files = new Map();
  for (const [path, size] of JSON.parse(new TextDecoder().decode(bytes.subarray(0, start)))) {
    files.set(path, bytes.subarray(start, (start += size)));
  }
  return files;
}

/** A page from a disk has no origin, and so only a data address will do. @param {Uint8Array<ArrayBuffer>} [code] */
function imported(code) {
  const reader = new /** @type {any} */ (self).FileReaderSync();
  return import(reader.readAsDataURL(new Blob([code ?? ""], { type: "text/javascript" })));
}

async function start() {
  const core = await archives[0];
  self.fetch = async (address) => {
    const content = core.get(String(address).replace(HOME, ""));
    return new Response(content, { status: content ? 200 : 404, headers: { "Content-Type": "application/wasm" } });
  };
  const [loader, module] = await Promise.all(["pyodide.mjs", "pyodide.asm.mjs"].map((name) => imported(core.get(name))));
  // Pyodide only warns, and waits for ever, where a browser is too old for it.
  console.warn = (warning) => warning === "wasm instantiation failed!" && stop(warning);
  const pyodide = await loader.loadPyodide({
    indexURL: HOME,
    createPyodideModule: module.default,
    lockFileContents: new TextDecoder().decode(core.get("lock.json")),
    env: { TQDM_DISABLE: "1", PYTHONDONTWRITEBYTECODE: "1" },
  });
  core.clear();
  postMessage({ step: true });
  pyodide.runPython("import gc; gc.disable()"); // the imports make many objects, and no garbage
  for (const [number, first] of /** @type {const} */ ([[1, "numpy, pint"], [2, "rcwidgets.serving.site.session"]])) {
    for (const [path, content] of await archives[number]) {
      pyodide.FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
      pyodide.FS.writeFile(path, content, { canOwn: true });
    }
    pyodide.runPython(`import importlib; importlib.invalidate_caches(); import ${first}`);
    postMessage({ step: true });
  }
  pyodide.runPython("gc.freeze(); gc.enable()");
  return pyodide;
}

/** @param {unknown} error */
function stop(error) {
  postMessage({ stopped: String(error) });
}

/** Makes a page's forms one by one. The reader's events go before that, and a form's own work after it. */
class Runner {
  /** @param {any} pyodide @param {{visit: number}} page */
  constructor(pyodide, page) {
    /** @type {Set<string>} */
    this.ready = new Set();
    this.making = true;
    const post = (/** @type {string} */ text) => {
      const message = JSON.parse(text);
      if (message.ready) this.ready.add(message.ready);
      postMessage({ visit: page.visit, ...message });
    };
    this.visit = page.visit;
    this.session = pyodide.pyimport("rcwidgets.serving.site.session").InWorker(JSON.stringify(page), post);
  }

  /** @param {Addressed[]} events @returns {boolean} whether there was anything to do */
  doOneThing(events) {
    const answerable = events.filter(({ form }) => this.ready.has(form));
    const next = answerable.find(({ event }) => event.kind !== "go on") ?? (this.making ? null : answerable[0]);
    if (next) {
      events.splice(events.indexOf(next), 1);
      this.session.receive(next.form, JSON.stringify(next.event));
    } else if (this.making) {
      this.making = this.session.advance();
      if (!this.making) postMessage({ visit: this.visit, made: true });
    } else return false;
    return true;
  }
}

/** @type {any} */
let python = null;
/** @type {Runner | null} */
let runner = null;
/** @type {{visit: number} | null} */
let opened = null;
/** @type {Addressed[]} */
let events = [];
let timer = 0;

// One thing for each turn of the event loop, so that the page's messages come in between.
function work() {
  clearTimeout(timer);
  if (!python || !opened) return;
  try {
    if (runner?.visit !== opened.visit) {
      runner?.session.destroy();
      runner = new Runner(python, opened);
    }
    if (runner.doOneThing(events)) timer = setTimeout(work);
  } catch (error) {
    python = null;
    stop(error);
  }
}

self.onmessage = ({ data }) => {
  if (data.texts) return deliver[data.archive](filesOf(data.texts));
  if (data.page) {
    opened = data.page;
    events = [];
  } else events.push(data);
  clearTimeout(timer);
  timer = setTimeout(work);
};

start().then((pyodide) => {
  python = Object.assign(self, { pyodide }).pyodide; // also for the browser's console
  work();
}, stop);
