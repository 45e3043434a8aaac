/** @import { Entry } from "../types.js" */
/** @import { Timeline } from "../traffic/timeline.js" */
import { Game } from "../game.js";
import { redraw } from "../screen.js";

/**
 * One thing that a lesson does. Each is what a user could do by hand.
 * @typedef {object} Action
 * @property {Record<string, string>} [play] starts a game with this query, whose `lesson` fixes the bot's moves
 * @property {object} [faults] sets faults on it
 * @property {number} [move] plays this cell
 * @property {string} [template] sends the message of this name
 * @property {"turn" | "end"} [until] waits for our turn, or for the connection to end
 * @property {string} [see] waits for a new entry whose summary or fate has this text
 * @property {string} [select] like `see`, and selects that entry
 * @property {boolean} [reads] shows or hides TCP reads
 * @property {string} [tab] opens a tab of the details
 *
 * @typedef {{id: string, title: string, about: string, steps: {text: string, actions: Action[]}[]}} Lesson
 * @typedef {{timeline: Timeline, limit: number, selected: Entry | null, reads: boolean, tab: string}} Picture how a step ended
 */

const TIMEOUT_MILLIS = 15_000;

/** Steps through a lesson on a real connection. A step that has run is shown again, not run again. */
export class LessonRun {
  step = -1;
  busy = false;
  error = "";
  /** @type {Game[]} */
  #games = [];
  /** @type {Picture[]} */
  #pictures = [];
  #seen = 0;
  #stopped = false;
  /** A clicker's presses that came while a step was running. */
  #pending = 0;

  /** @param {Lesson} lesson */
  constructor(lesson) {
    this.lesson = lesson;
    this.go(1);
  }

  get timeline() {
    return this.#pictures[this.step]?.timeline ?? this.#games.at(-1)?.timeline;
  }

  get finished() {
    return !this.busy && !this.error && this.step === this.lesson.steps.length - 1;
  }

  /** @param {1 | -1} by */
  async go(by) {
    if (this.busy) this.#pending = by;
    if (this.busy || this.error || !this.lesson.steps[this.step + by]) return;
    this.step += by;
    if (this.step < this.#pictures.length) this.#show(this.#pictures[this.step]);
    else await this.#run();
    redraw();
    const pending = this.#pending;
    this.#pending = 0;
    if (pending === 1 || pending === -1) this.go(pending);
  }

  stop() {
    this.#stopped = true;
    for (const game of this.#games) {
      game.leave();
      game.timeline?.close();
    }
  }

  /** @param {Picture} picture */
  #show({ timeline, limit, selected, reads, tab }) {
    timeline.goLive();
    Object.assign(timeline, { limit, tab });
    timeline.filter.reads = reads;
    timeline.select(selected ?? undefined);
  }

  async #run() {
    this.busy = true;
    const before = this.#pictures.at(-1);
    this.#seen = before?.limit ?? 0;
    if (before) this.#show({ ...before, limit: Infinity, selected: null });
    try {
      for (const action of this.lesson.steps[this.step].actions) await this.#perform(action);
      const timeline = /** @type {Timeline} */ (this.timeline);
      timeline.limit = timeline.own.entries.length;
      const { limit, selected, tab, filter } = timeline;
      this.#pictures.push({ timeline, limit, selected, tab, reads: filter.reads });
    } catch (error) {
      this.error = this.#games.at(-1)?.failure || /** @type {Error} */ (error).message;
    }
    this.busy = false;
  }

  /** @param {Action} action */
  async #perform(action) {
    if (action.play) {
      this.#games.at(-1)?.leave();
      this.#games.push(new Game(action.play));
      this.#seen = 0;
    }
    const game = await this.#waitFor(() => this.#games.at(-1)?.state && this.#games.at(-1));
    const timeline = await this.#waitFor(() => game.timeline);
    timeline.filter.reads = action.reads ?? timeline.filter.reads;
    timeline.tab = action.tab ?? timeline.tab;
    if (action.faults) await timeline.post("faults", action.faults);
    if (action.template) game.send({ type: "send", template: action.template });
    const { move } = action;
    if (move) {
      game.send({ type: "move", cell: move });
      await this.#waitFor(() => game.state?.board[move - 1] !== ".");
    }
    if (action.until)
      await this.#waitFor(() => (action.until === "end" ? timeline.hasEnded : isShownOnTurn(game, timeline)));
    const text = action.see ?? action.select;
    const entry = text
      ? await this.#waitFor(() => timeline.own.entries.slice(this.#seen).find((one) => reports(timeline, one, text)))
      : undefined;
    if (action.select) timeline.select(entry);
    redraw();
  }

  /** @template T @param {() => T} find @returns {Promise<NonNullable<T>>} */
  async #waitFor(find) {
    const deadline = Date.now() + TIMEOUT_MILLIS;
    while (!this.#stopped && Date.now() < deadline) {
      const found = find();
      if (found) return found;
      await new Promise((resume) => setTimeout(resume, 30));
    }
    throw new Error("The server did not do what this step expects.");
  }
}

/** The diagram comes on a socket of its own, and may be behind the game. @param {Game} game @param {Timeline} timeline */
function isShownOnTurn({ state }, timeline) {
  const scene = timeline.messages.at(-1)?.scene;
  const settled = [...timeline.own.fates.values()].every((fate) => fate.status !== "waiting");
  return state?.yourTurn && scene?.yourTurn && scene.board === state.board && settled;
}

/** @param {Timeline} timeline @param {Entry} entry @param {string} text */
const reports = (timeline, entry, text) =>
  (entry.type === "wire" || entry.type === "event") &&
  `${entry.summary} ${timeline.fateOf(entry)?.summary}`.includes(text);
