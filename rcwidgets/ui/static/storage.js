// What the user has entered, kept in this browser. Storage may be full or switched off, and the form works even so.

const PREFIX = "rcwidgets 1"; // the version of what is kept

export class Shelf {
  /** @param {string} page Tells one workbook's entries from another's. */
  constructor(page) {
    this.page = page;
    this.failed = false;
  }

  /** @param {string} key @returns {unknown} null if there is nothing */
  read(key) {
    try {
      return JSON.parse(localStorage.getItem(`${PREFIX} ${this.page} ${key}`) ?? "null");
    } catch {
      return null;
    }
  }

  /** @param {string} key @param {unknown} value null removes it */
  write(key, value) {
    const name = `${PREFIX} ${this.page} ${key}`;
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
