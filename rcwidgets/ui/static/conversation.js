// A form's talk with Python: numbered events, one at a time and in order. ui/exchange.py is the other end.

/**
 * @typedef {{kind: string, control?: string, value?: unknown, from_storage?: boolean}} Said
 * @typedef {Said & {client: string, n: number}} Numbered
 * @typedef {object} Reply
 * @property {string} [client] With `n`, the event that it answers. One without them tells of another form's doing.
 * @property {number} [n]
 * @property {Record<string, string>} parts The HTML of those that have changed.
 * @property {string[]} wanted
 * @property {Record<string, unknown>} keep
 * @property {number} [go_on_after] Milliseconds of rest after which Python would go on with its work.
 * @property {{name: string, bytes: string}} [download]
 * @property {boolean} [behind] Another form has changed the case, and this one is not yet drawn for it.
 * @property {boolean} [broken] Python failed to draw it.
 * @typedef {object} Transport The way to Python, which each host provides.
 * @property {string} page A name for the workbook, under which the browser keeps what was entered.
 * @property {import("./storage.js").Store} [notebook] A second place for it, which is saved with the workbook.
 * @property {(event: Numbered) => void} send
 * @property {(listener: (reply: Reply) => void) => void} listen
 * @property {() => boolean} isLost Whether it is known that nothing can get through.
 */

const UNSETTLED_MS = 300; // a slider's step takes less, and must not flicker
const LATE_MS = 3500;

export class Conversation {
  /** @param {Transport} transport @param {(reply: Reply, own: boolean) => void} show */
  constructor(transport, show) {
    this.transport = transport;
    this.show = show;
    this.client = Math.random().toString(36).slice(2);
    this.count = 0;
    /** @type {Said[]} */
    this.queue = [{ kind: "hello" }];
    /** @type {Numbered | null} */
    this.sent = null;
    this.sentAt = 0;
    this.greeted = false;
    this.lost = false;
    this.resting = 0;
    transport.listen((reply) => this.hear(reply));
  }

  /** All that Python has not yet answered. @returns {Said[]} */
  get unanswered() {
    return this.sent ? [this.sent, ...this.queue] : this.queue;
  }

  /** Whether the results may no longer belong to what the controls show. */
  get unsettled() {
    return this.waited() > UNSETTLED_MS && this.unanswered.some(({ kind }) => kind === "edit");
  }

  /** A notebook that is running its cells may greet late, and that is no trouble until the user does something. */
  get late() {
    return this.waited() > LATE_MS && this.unanswered.some(({ kind }) => !["hello", "layout"].includes(kind));
  }

  waited() {
    return this.sent ? performance.now() - this.sentAt : 0;
  }

  /** @param {Said} said @param {boolean} replaces Whether it makes a waiting event of the same control needless. */
  say(said, replaces = false) {
    const last = this.queue.at(-1);
    if (replaces && last?.kind === said.kind && last.control === said.control) this.queue.pop();
    this.queue.push(said);
    this.proceed();
  }

  /** @param {Said} said */
  sayFirst(said) {
    this.queue.unshift(said);
  }

  /** Sends the next event if it is its turn. It is also called by the clock, to notice a change in the connection. */
  proceed() {
    const wasLost = this.lost;
    this.lost = this.transport.isLost();
    if (this.lost) return;
    if (wasLost) this.sayFirst({ kind: "hello" }); // replies may have gone missing
    if (this.sent && !wasLost) return;
    const next = this.sent ?? this.queue.shift();
    if (!next) return;
    clearTimeout(this.resting);
    this.sent ??= { ...next, client: this.client, n: ++this.count };
    this.sentAt = performance.now();
    this.transport.send(this.sent);
  }

  /** @param {Reply} reply */
  hear(reply) {
    const own = reply.client === this.client && reply.n === this.sent?.n;
    if (own) {
      this.sent = null;
      this.greeted = true;
    }
    if (!this.greeted) return;
    try {
      this.show(reply, own);
    } finally {
      clearTimeout(this.resting);
      if (reply.go_on_after !== undefined) {
        this.resting = setTimeout(() => this.sent || this.say({ kind: "go on" }, true), reply.go_on_after);
      }
      this.proceed();
    }
  }
}
