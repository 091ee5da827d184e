// A workbook's page, whatever runs its cells: saved outputs give way to live ones, and forms come to life.

import { LiveForm } from "../../ui/static/form.js";
import { mountPicture } from "../../ui/static/picture.js";

/** @typedef {import("../../ui/static/conversation.js").Transport} Transport */

/** Read-outs on the pictures that belong to no form. @param {ParentNode} parent */
export function mountStills(parent) {
  for (const still of parent.querySelectorAll(".rc-still > div")) mountPicture(/** @type {HTMLElement} */ (still));
}

/** @param {number} index @param {string} markup @param {(form: string) => Transport} transportOf */
export function showOutputs(index, markup, transportOf) {
  const cell = document.querySelector(`[data-cell="${index}"]`);
  if (!cell) return;
  cell.innerHTML = markup;
  mountStills(cell);
  mountForms(cell, transportOf);
}

/** @param {ParentNode} parent @param {(form: string) => Transport} transportOf */
export function mountForms(parent, transportOf) {
  const roots = /** @type {HTMLElement[]} */ ([...parent.querySelectorAll("[data-form]")]);
  return roots.map((root) => new LiveForm(root, transportOf(String(root.dataset.form))));
}

/** One of the sentences in the page's corner, or none. @param {"" | "starting" | "stopped" | "lost"} status */
export function showStatus(status) {
  document.body.dataset.status = status;
}
