// Brings a form's HTML to life: it reports what the user does, and shows Python's replies. It knows no formula.

import { Conversation } from "./conversation.js";
import { choose, piecesOf, save } from "./files.js";
import { morph } from "./morph.js";
import { mountPicture } from "./picture.js";
import { Shelf } from "./storage.js";

/**
 * @typedef {import("./conversation.js").Transport} Transport
 * @typedef {import("./conversation.js").Reply} Reply
 * @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Field
 */

const CLOCK_MS = 200;
const FIELDS = ":is(input, select, textarea)[data-control]";

/** @param {ParentNode} parent @param {string} selector */
function all(parent, selector) {
  return /** @type {HTMLElement[]} */ ([...parent.querySelectorAll(selector)]);
}

export class LiveForm {
  /** @param {HTMLElement} root The element that Exchange.page_html wrote. @param {Transport} transport */
  constructor(root, transport) {
    this.root = root;
    this.shelf = new Shelf(transport.page, transport.notebook);
    this.talk = new Conversation(transport, (reply, own) => this.show(reply, own));
    /** @type {Record<string, string>} */
    this.parts = {};
    /** @type {WeakMap<Element, string>} */
    this.painted = new WeakMap();
    /** @type {Map<HTMLElement, import("./picture.js").PictureView>} */
    this.pictures = new Map();
    /** What stands in a control that reports only when the user has finished. @type {Map<string, string>} */
    this.drafts = new Map();
    this.outOfDate = this.unreadFile = false;
    this.unansweredKey = `unanswered ${root.dataset.key}`;
    this.takeUpUnanswered();
    this.listen();
    this.paintFields();
    this.clock = setInterval(() => this.watch(), CLOCK_MS);
    this.watch();
  }

  dispose() {
    clearInterval(this.clock);
    for (const picture of this.pictures.values()) picture.dispose();
  }

  /** What was typed while Python was gone. */
  takeUpUnanswered() {
    const edits = this.shelf.read(this.unansweredKey);
    for (const edit of Array.isArray(edits) ? edits : []) {
      this.talk.queue.push({ kind: "edit", control: String(edit?.[0]), value: String(edit?.[1]), from_storage: true });
    }
  }

  /** @returns {[string, unknown][]} each control's edits that Python has not seen, in order */
  unseen() {
    const edits = this.talk.unanswered.filter(({ kind, value }) => kind === "edit" && typeof value === "string");
    return [...edits.map(({ control, value }) => /** @type {[string, unknown]} */ ([control, value])), ...this.drafts];
  }

  keepUnseen() {
    const unseen = this.unseen();
    this.shelf.write(this.unansweredKey, unseen.length ? unseen : null);
  }

  watch() {
    const { root, talk } = this;
    talk.proceed();
    const troubles = { lost: talk.lost, late: talk.late && !talk.lost };
    this.showTroubles({ ...troubles, unkept: this.shelf.failed, unread: this.unreadFile });
    const unsettled = talk.lost || talk.late || talk.unsettled || this.outOfDate || this.drafts.size > 0;
    root.classList.toggle("rc-unsettled", unsettled);
    // Not in trouble, or a screen reader would hold the alert back.
    const busy = String(talk.unanswered.length > 0 && !root.dataset.trouble);
    if (root.getAttribute("aria-busy") !== busy) root.setAttribute("aria-busy", busy);
  }

  /** The words come from Python, in templates. @param {Record<string, boolean>} troubles */
  showTroubles(troubles) {
    const present = Object.keys(troubles).filter((name) => troubles[name]);
    if ((this.root.dataset.trouble ?? "") === present.join(" ")) return;
    this.root.dataset.trouble = present.join(" ");
    const notices = present.map((name) => all(this.root, `template[data-for="${name}"]`)[0].innerHTML);
    all(this.root, ".rc-trouble")[0].innerHTML = notices.join("");
  }

  // From the user

  listen() {
    /** @param {string} type @param {(control: Field, event: any) => void} handle */
    const on = (type, handle) =>
      this.root.addEventListener(type, (event) => {
        const control = event.target instanceof Element && event.target.closest("[data-control]");
        if (control) handle(/** @type {Field} */ (control), event);
      });
    on("input", (field) => this.edited(field));
    on("change", (field) => this.finished(field));
    on("focusout", (field) => this.finished(field));
    on("pointerup", (field) => field.type === "range" && this.finished(field));
    on("click", (control) => control.matches("button") && this.pressed(control));
    on("keydown", (field, /** @type {KeyboardEvent} */ event) => {
      if (event.key !== "Enter" || event.isComposing || field.type !== "text") return;
      this.finished(field);
      if (field.dataset.enter) this.press(field.dataset.enter);
    });
    // A notebook takes arrows and letters for its own commands. Saving and running a cell stay with it.
    this.root.addEventListener("keydown", (event) => {
      if (!(event.ctrlKey || event.metaKey || (event.shiftKey && event.key === "Enter"))) event.stopPropagation();
    });
    const toggled = (/** @type {Event} */ { target }) => {
      if (!(target instanceof HTMLDetailsElement) || !target.dataset.toggle) return;
      this.talk.say({ kind: "layout", control: target.dataset.toggle, value: target.open }, true);
    };
    this.root.addEventListener("toggle", toggled, true);
    this.root.addEventListener("submit", (event) => event.preventDefault());
  }

  /** @param {Field} field */
  edited(field) {
    const control = String(field.dataset.control);
    const value = field.matches("[type=checkbox]:not(:checked)") ? "off" : field.value;
    if (field.hasAttribute("data-at-end")) this.drafts.set(control, value);
    else this.talk.say({ kind: "edit", control, value }, !field.matches("select"));
    const box = field.nextElementSibling;
    if (field.dataset.shownFactor && box instanceof HTMLInputElement && (this.drafts.has(control) || this.talk.lost)) {
      const shown = Number((Number(field.value) * Number(field.dataset.shownFactor)).toPrecision(6));
      box.value = String(shown).replace(".", field.dataset.mark ?? ".");
    }
    this.keepUnseen();
    this.watch();
  }

  /** @param {Field} field */
  finished(field) {
    const control = String(field.dataset.control);
    if (this.drafts.delete(control)) this.talk.say({ kind: "edit", control, value: field.value }, true);
    this.watch();
  }

  /** @param {string} control */
  press(control) {
    if (!this.talk.lost) this.talk.say({ kind: "press", control });
    this.watch();
  }

  /** @param {HTMLElement} button */
  async pressed(button) {
    const { control = "", accept } = button.dataset;
    // Safari leaves the cursor in a box when a button is clicked.
    for (const field of all(this.root, FIELDS)) if (this.drafts.size) this.finished(/** @type {Field} */ (field));
    this.unreadFile = false;
    if (accept === undefined || this.talk.lost) return this.press(control);
    for (const chosen of await choose(this.root, accept, button.hasAttribute("data-many"))) {
      const fits = chosen.size <= Number(this.root.dataset.largestFile);
      const pieces = fits ? await piecesOf(chosen).catch(() => null) : null;
      this.unreadFile ||= !pieces;
      if (!pieces) continue;
      const file = Math.random().toString(36);
      for (const bytes of pieces) this.talk.say({ kind: "piece", value: { file, bytes } });
      this.talk.say({ kind: "file", control, value: { file, name: chosen.name } });
    }
    this.watch();
  }

  // From Python

  /** @param {Reply} reply @param {boolean} own */
  show(reply, own) {
    const found = (own ? reply.wanted : []).map((key) => [key, this.shelf.read(key)]).filter(([, state]) => state);
    if (found.length) this.talk.sayFirst({ kind: "restore", value: Object.fromEntries(found) });
    Object.assign(this.parts, reply.parts);
    this.outOfDate = Boolean(reply.broken || reply.behind);
    this.paint(all(this.root, ":scope > [data-part]")[0]);
    this.paintFields();
    for (const [host, picture] of this.pictures) {
      if (this.root.contains(host)) continue;
      picture.dispose();
      this.pictures.delete(host);
    }
    for (const [key, state] of Object.entries(reply.keep)) this.shelf.write(key, state);
    if (own) this.keepUnseen();
    if (own && reply.download) save(reply.download);
    this.watch();
  }

  /** @param {HTMLElement} part */
  paint(part) {
    const markup = this.parts[part.dataset.part ?? ""] ?? "";
    if (this.painted.get(part) !== markup) {
      this.painted.set(part, markup);
      if (part.dataset.width) this.pictureIn(part).show(markup);
      else morph(part, markup);
    }
    if (!markup.includes("data-part=")) return;
    for (const inner of all(part, "[data-part]")) {
      if (inner.parentElement?.closest("[data-part]") === part) this.paint(inner);
    }
  }

  /** A control keeps what the user has put in it until Python has seen that. */
  paintFields() {
    const held = new Set(this.unseen().map(([control]) => control));
    for (const field of /** @type {Field[]} */ (all(this.root, FIELDS))) {
      const value = field.dataset.value ?? field.getAttribute("value") ?? "";
      if (held.has(String(field.dataset.control))) continue;
      if (field instanceof HTMLInputElement && /radio|checkbox/.test(field.type)) field.checked = field.value === value;
      else if (field.value !== value) field.value = value;
    }
  }

  /** @param {HTMLElement} host */
  pictureIn(host) {
    const { width, drag } = host.dataset;
    const picture =
      this.pictures.get(host) ??
      mountPicture(host, {
        redraw: morph, // words that stay need not be laid out again
        onWidth: (value) => this.talk.say({ kind: "layout", control: width, value }, true),
        onDrag: drag ? (value) => this.talk.say({ kind: "edit", control: drag, value }, !value.step) : undefined,
      });
    this.pictures.set(host, picture);
    return picture;
  }
}
