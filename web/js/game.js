/** @import { PlayState, Template } from "./types.js" */
import { explainFailedSocket, openSocket, playerToken, refreshSite } from "./api.js";
import { announce, redraw } from "./screen.js";
import { Timeline } from "./traffic/timeline.js";

const RETRY_MILLIS = 1500;
/** The server keeps a seat for a minute. */
const RETRIES = 40;

/** One player's socket. After a reload or a lost network it takes the same seat again. */
export class Game {
  /** @type {PlayState | null} */
  state = null;
  /** @type {Timeline | null} */
  timeline = null;
  /** @type {Template[]} */
  templates = [];
  /** Why the game cannot go on, if it cannot. */
  failure = "";
  /** The server's name for that failure, or nothing when the socket itself failed. */
  failureCode = "";
  /** The protocol of the game that the server has given us. */
  protocol = "";
  reconnecting = false;
  closed = false;
  wantsTemplates = false;
  /** The tab of the details to show once connected. */
  openTab = "";
  #retries = 0;
  #left = false;
  #query;
  #changed;
  #seat;
  #socket;

  /**
   * @param {Record<string, string>} query
   * @param {string | null} [seat] the token with which the game can be taken up again
   * @param {(state: PlayState, before: PlayState | null) => void} [changed]
   */
  constructor(query, seat = null, changed = () => {}) {
    this.#seat = seat;
    this.#query = { ...query, wire: "off", surroundings: "on" };
    this.#changed = changed;
    this.#socket = this.#connect();
  }

  /** @param {object} message */
  send(message) {
    if (this.#socket.readyState === WebSocket.OPEN) this.#socket.send(JSON.stringify(message));
    else announce("The connection is not open.", true);
  }

  /** @param {string} action @param {Record<string, string>} [details] */
  act(action, details = {}) {
    this.timeline?.goLive();
    this.send({ type: "act", action, ...details });
  }

  refreshTemplates() {
    this.wantsTemplates = true;
    if (this.#socket.readyState === WebSocket.OPEN) this.send({ type: "templates" });
  }

  /** Gives up the seat. The timeline stays open, and is the caller's to close. */
  leave() {
    this.#left = true;
    // Closing a socket that is still opening would look like a lost network, and the seat would be kept.
    const socket = this.#socket;
    if (socket.readyState === WebSocket.CONNECTING) socket.onopen = () => socket.close(1000);
    else socket.close(1000);
  }

  #connect() {
    const socket = openSocket(
      "ws/play",
      this.#query,
      this.#seat ? [`seat.${this.#seat}`, `player.${playerToken()}`] : [],
    );
    socket.onmessage = (event) => {
      if (!this.#left) this.#receive(JSON.parse(event.data));
      redraw();
    };
    socket.onclose = (event) => {
      const lost = event.code === 1006 && !this.#left && !this.failure && !this.state?.result;
      this.reconnecting = lost && this.#seat !== null && this.timeline !== null && this.#retries++ < RETRIES;
      this.closed = !this.reconnecting;
      if (this.reconnecting) setTimeout(() => this.#reconnect(), RETRY_MILLIS);
      else if (lost && !this.timeline)
        explainFailedSocket().then((failure) => Object.assign(this, { failure }) && redraw());
      else if (!this.state?.result && !this.#left)
        this.failure ||= event.reason || "The Tictacwire server cannot be reached.";
      redraw();
    };
    return socket;
  }

  async #reconnect() {
    // A server that has restarted has a new proof of origin.
    await refreshSite().catch(() => {});
    if (!this.#left) this.#socket = this.#connect();
  }

  /** @param {PlayState & {type: string, flow: string, owner: string, protocol: string, message: string, code: string, fatal: boolean, templates: Template[]}} message */
  #receive(message) {
    if (message.type === "hello") {
      this.#greeted(message);
    } else if (message.type === "state") {
      const before = this.state;
      this.state = message;
      if (this.wantsTemplates) this.refreshTemplates();
      this.#changed(message, before);
    } else if (message.type === "templates") {
      this.templates = message.templates;
    } else if (message.fatal) {
      this.failure = message.message;
      this.failureCode = message.code;
    } else {
      announce(message.message, true);
    }
  }

  /** @param {{flow: string, owner: string, protocol: string}} hello */
  #greeted({ flow, owner, protocol }) {
    this.protocol = protocol;
    this.reconnecting = false;
    this.#retries = 0;
    if (this.timeline?.own.id === flow) return;
    if (this.timeline) announce("Your earlier game had ended, so this is a new one.");
    this.timeline?.close();
    this.timeline = Object.assign(new Timeline(flow, owner), { tab: this.openTab });
    this.state = null;
  }
}
