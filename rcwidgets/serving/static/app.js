// App mode: the server runs the cells, and the forms talk to the kernel in Jupyter's messaging protocol.

import { mountStills, showOutputs, showStatus } from "./page.js";

/**
 * @typedef {import("../../ui/static/conversation.js").Transport} Transport
 * @typedef {import("../../ui/static/conversation.js").Reply} Reply
 */

const RECONNECT_MS = 2000;
const { base, kernel, xsrf = "" } = document.body.dataset;
const session = Math.random().toString(36).slice(2);

/** @param {string} path */
function socketTo(path) {
  return new WebSocket(`${location.origin.replace(/^http/, "ws")}${base}${path}`);
}

class Kernel {
  constructor() {
    /** @type {Map<string, (reply: Reply) => void>} */
    this.listeners = new Map();
    /** @type {string[]} */
    this.waiting = [];
    this.count = 0;
    this.broken = this.ended = false;
    this.socket = this.connect();
  }

  connect() {
    const socket = socketTo(`api/kernels/${kernel}/channels?session_id=${session}`);
    socket.onopen = () => {
      this.broken = false;
      for (const message of this.waiting.splice(0)) socket.send(message);
    };
    socket.onmessage = ({ data }) => typeof data === "string" && this.hear(JSON.parse(data));
    socket.onclose = () => {
      this.broken = true;
      if (!this.ended) setTimeout(() => (this.socket = this.connect()), RECONNECT_MS);
    };
    return socket;
  }

  /** @param {{header: {msg_type: string}, content: any}} message */
  hear({ header, content }) {
    if (header.msg_type === "comm_msg" && content.data.method === "custom") {
      this.listeners.get(content.comm_id)?.(content.data.content);
    }
    // A kernel that is started again knows nothing of these forms.
    this.ended ||= header.msg_type === "shutdown_reply" || ["restarting", "dead"].includes(content.execution_state);
  }

  /** @param {string} form @returns {Transport} */
  transportOf(form) {
    return {
      page: location.pathname,
      listen: (listener) => void this.listeners.set(form, listener),
      isLost: () => this.broken || this.ended,
      send: (event) => {
        const date = new Date().toISOString();
        const header = { msg_id: `${session}-${++this.count}`, msg_type: "comm_msg", session, username: "", date, version: "5.3" };
        const content = { comm_id: form, data: { method: "custom", content: event } };
        const message = JSON.stringify({ channel: "shell", header, parent_header: {}, metadata: {}, content });
        if (this.socket.readyState === WebSocket.OPEN) this.socket.send(message);
        else this.waiting.push(message);
      },
    };
  }
}

/** @type {Kernel | undefined} */
let connection;
const results = socketTo(`voila/outputs/${kernel}`);
results.onmessage = (/** @type {MessageEvent<string>} */ { data }) => {
  const { cell, html, status } = JSON.parse(data);
  if (status !== undefined) showStatus(status);
  else showOutputs(cell, html, (form) => (connection ??= new Kernel()).transportOf(form));
};
results.onclose = () => document.body.dataset.status === "starting" && showStatus("lost");
mountStills(document);

addEventListener("pagehide", () => {
  navigator.sendBeacon(`${base}voila/api/shutdown/${kernel}`, new URLSearchParams({ _xsrf: xsrf }));
});
// A page that the Back button restores has lost its kernel.
addEventListener("pageshow", (event) => event.persisted && location.reload());
