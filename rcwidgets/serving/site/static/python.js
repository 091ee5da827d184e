// The page's end of the worker: it brings Python its files, and gives each form its transport.

import { forget, piece } from "./pieces.js";

/**
 * @typedef {import("../../../ui/static/conversation.js").Transport} Transport
 * @typedef {import("../../../ui/static/conversation.js").Reply} Reply
 * @typedef {object} News What the worker tells besides its replies.
 * @property {string} [ready] A form that now answers.
 * @property {string} [link] A notice on the link that the page was opened with.
 * @property {number} [failed] A cell whose forms could not be made, and the `html` that says so.
 * @property {string} [html]
 * @property {boolean} [made] Whether all the forms are there.
 * @property {string} [stopped] The error that ended Python.
 */

const STEPS = 4; // three in the worker, and the first form
const SHARE_OF_LOADING = 0.6;

export class Python {
  /**
   * @param {{worker: string, archives: string[][], folder: string | null}} site
   * @param {(news: News) => void} tell
   * @param {(share: number) => void} showProgress
   */
  constructor(site, tell, showProgress) {
    this.tell = tell;
    this.visit = this.loaded = this.steps = 0;
    this.stopped = false;
    /** @type {Map<string, (reply: Reply) => void>} */
    this.listeners = new Map();
    const pieces = site.archives.flat().length;
    this.progress = () =>
      showProgress((SHARE_OF_LOADING * this.loaded) / pieces + ((1 - SHARE_OF_LOADING) * this.steps) / STEPS);
    // A page from a disk can start a module only from a data address.
    this.worker = new Worker(`data:text/javascript,${encodeURIComponent(site.worker)}`, { type: "module" });
    this.worker.onmessage = ({ data }) => this.hear(data);
    this.worker.onerror = (error) => this.hear({ stopped: String(error.message) });
    site.archives.forEach((names, archive) => this.bring(names, archive, site.folder));
  }

  /** @param {string[]} names @param {number} archive @param {string | null} folder */
  async bring(names, archive, folder) {
    const counted = (/** @type {string} */ text) => {
      this.loaded++;
      this.progress();
      return text;
    };
    try {
      const texts = await Promise.all(names.map((name) => piece(name, folder).then(counted)));
      this.worker.postMessage({ archive, texts });
      forget(names);
    } catch (error) {
      this.hear({ stopped: String(error) });
    }
  }

  /** @param {News & {visit?: number, step?: boolean, form?: string, reply?: Reply}} message */
  hear(message) {
    this.stopped ||= message.stopped !== undefined;
    if (message.step) {
      this.steps++;
      this.progress();
    } else if ((message.visit ?? this.visit) !== this.visit) return;
    else if (message.reply) this.listeners.get(String(message.form))?.(message.reply);
    else this.tell(message);
  }

  /** The forms of an earlier page hear nothing more. @param {object | null} page For a Session. */
  open(page) {
    this.listeners.clear();
    this.visit++;
    if (this.stopped) this.tell({ stopped: "" });
    else if (page) this.worker.postMessage({ page: { ...page, visit: this.visit } });
  }

  /** @param {string} page @param {string} form @returns {Transport} */
  transportOf(page, form) {
    const visit = this.visit;
    return {
      page,
      listen: (listener) => void this.listeners.set(form, listener),
      send: (event) => visit === this.visit && this.worker.postMessage({ form, event }),
      isLost: () => this.stopped,
    };
  }
}
