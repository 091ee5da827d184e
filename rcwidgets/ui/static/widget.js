// A form in Jupyter: events and replies travel as the widget's custom messages.

import { LiveForm } from "./form.js";

/**
 * @typedef {object} Kernel As in the services of JupyterLab.
 * @property {string} id
 * @property {string} status
 * @property {string} connectionStatus
 * @property {boolean} isDisposed
 * @property {{baseUrl: string}} serverSettings
 * @typedef {object} Model As anywidget hands it over.
 * @property {(name: string) => string} get
 * @property {(content: unknown) => void} send
 * @property {(name: string, listener: (content: any) => void) => void} on
 * @property {{kernel?: Kernel | null, context?: {path: string, model?: Notebook}}} [widget_manager]
 * @typedef {{getMetadata(name: string): any, setMetadata(name: string, value: unknown): void}} Notebook
 */

const REST_MS = 150; // a change to the notebook is too slow for each step of a drag
const ENDED = ["restarting", "autorestarting", "terminating", "dead"];

/**
 * A calculator's inputs are saved with the workbook. Answers and pasted data are not: a workbook may be passed on.
 * @param {Notebook} notebook @returns {import("./storage.js").Store}
 */
function casesIn(notebook) {
  const timers = new Map();
  /** @param {string} key @param {unknown} value */
  function put(key, value) {
    const cases = { ...notebook.getMetadata("rcwidgets")?.cases, [key]: value };
    if (value === null) delete cases[key];
    notebook.setMetadata("rcwidgets", { version: 1, cases });
  }
  return {
    read: (key) => notebook.getMetadata("rcwidgets")?.cases?.[key],
    write(key, value) {
      clearTimeout(timers.get(key));
      if (key.startsWith("case ")) timers.set(key, setTimeout(put, REST_MS, key, value));
    },
  };
}

/** @param {Model} model @returns {import("./conversation.js").Transport} */
function transportOf(model) {
  // Other hosts than JupyterLab and Voilà may show no kernel. There a missing answer is the only sign.
  const manager = model.widget_manager;
  const kernel = manager?.kernel;
  const notebook = manager?.context?.model;
  let ended = kernel === null;
  for (const name of ["comm:close", "comm_live_update"]) model.on(name, () => (ended = true));
  return {
    // On a hub the server's address names the student, who may share this browser with others.
    page: manager?.context ? `${kernel?.serverSettings.baseUrl}${manager.context.path}` : location.pathname,
    notebook: notebook?.getMetadata && casesIn(notebook),
    send: (event) => model.send(event),
    listen: (listener) => model.on("msg:custom", listener),
    isLost() {
      if (kernel) ended ||= kernel.isDisposed || ENDED.includes(kernel.status) || manager?.kernel?.id !== kernel.id;
      return ended || (kernel?.connectionStatus ?? "connected") !== "connected";
    },
  };
}

export default {
  /** @param {{model: Model, el: HTMLElement}} widget */
  render({ model, el }) {
    el.innerHTML = model.get("first_html");
    const form = new LiveForm(/** @type {HTMLElement} */ (el.firstElementChild), transportOf(model));
    return () => form.dispose();
  },
};
