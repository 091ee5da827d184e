// What the user has entered, kept in this browser. Storage may be full or switched off, and the form works even so.

const PREFIX = "rcwidgets 1"; // the version of what is kept

/** @typedef {{read(key: string): unknown, write(key: string, value: unknown): void}} Store */

export class Shelf {
  /** @param {string} page Tells one workbook's entries from another's. @param {Store} [notebook] */
  constructor(page, notebook) {
    this.page = page;
    this.notebook = notebook;
    this.failed = false;
  }

  /** @param {string} key @returns {unknown} null if there is nothing */
  read(key) {
    try {
      const kept = localStorage.getItem(`${PREFIX} ${this.page} ${key}`);
      if (kept) return JSON.parse(kept);
    } catch {
      // The notebook may still have it.
    }
    return this.notebook?.read(key) ?? null;
  }

  /** @param {string} key @param {unknown} value null removes it */
  write(key, value) {
    const name = `${PREFIX} ${this.page} ${key}`;
    this.notebook?.write(key, value);
    try {
      // First, so that an older value cannot come back in the place of one that did not fit.
      localStorage.removeItem(name);
      if (value === null) return;
      localStorage.setItem(name, JSON.stringify(value));
    } catch {
      this.failed = true;
    }
  }
}
