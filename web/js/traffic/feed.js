/** @import { Entry, FlowStatus } from "../types.js" */
import { explainFailedSocket, openSocket } from "../api.js";
import { announce, redraw } from "../screen.js";

/** A flood can outlast any memory; this is room for 30,000 messages and their reads. */
const MAX_ENTRIES = 60_000;
/** A long flow opens at its end; the rest comes on request. */
const AT_FIRST = 300;
const RETRY_MILLIS = 2000;

/** One flow's entries and status, kept up to date. */
export class Feed {
  /** @type {Entry[]} */
  entries = [];
  /** @type {FlowStatus | null} */
  status = null;
  error = "";
  /** Goes up whenever the entries change. */
  version = 0;
  trimmed = false;
  skipped = 0;
  #whole = false;
  #closed = false;
  #statusChanged;
  #socket;

  /**
   * @param {string} id
   * @param {number} lane 0 for the flow that is being looked at, 1 for its partner
   * @param {(status: FlowStatus) => void} [statusChanged]
   */
  constructor(id, lane, statusChanged = () => {}) {
    this.id = id;
    this.lane = lane;
    this.#statusChanged = statusChanged;
    this.#socket = this.#connect();
  }

  close() {
    this.#closed = true;
    this.#socket.close(1000);
  }

  fetchAll() {
    if (this.skipped === 0) return;
    this.skipped = 0;
    this.#whole = true;
    Object.assign(this.#socket, { onmessage: null, onclose: null }).close(1000);
    this.#socket = this.#connect();
  }

  #connect() {
    const socket = openSocket("ws/watch", { flow: this.id, ...(this.#whole ? {} : { last: String(AT_FIRST) }) });
    socket.onopen = () => this.#replace([]);
    socket.onmessage = (event) => {
      const message = JSON.parse(event.data);
      if (message.type === "entries") {
        for (const entry of message.entries) entry.lane = this.lane;
        this.#replace(this.entries.concat(message.entries));
      } else if (message.type === "flow") {
        this.status = message;
        this.error = "";
        this.#statusChanged(message);
      } else if (message.type === "skipped") {
        this.skipped = message.messages;
      } else if (message.type === "reset") {
        this.#replace([]);
        announce(message.reason);
      } else {
        this.error = message.message;
      }
      redraw();
    };
    socket.onclose = (event) => {
      if (event.code !== 1006) return;
      setTimeout(() => this.#reconnect(), RETRY_MILLIS);
      if (!this.status) explainFailedSocket().then((error) => Object.assign(this, { error }) && redraw());
    };
    return socket;
  }

  #reconnect() {
    if (!this.#closed) this.#socket = this.#connect();
  }

  /** @param {Entry[]} entries */
  #replace(entries) {
    this.trimmed = entries.length > MAX_ENTRIES;
    this.entries = entries.slice(-MAX_ENTRIES);
    this.version++;
  }
}
