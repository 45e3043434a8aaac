import { Game } from "../game.js";
import { redraw } from "../screen.js";

/**
 * One thing that a lesson does. Each is what a user could do by hand.
 * @typedef {object} Action
 * @property {Record<string, string>} [play] starts a game with this query
 * @property {object} [faults] sets faults on it
 * @property {boolean} [move] lets a bot make our move
 * @property {string} [template] sends the message of this name
 * @property {"turn" | "end"} [until] waits for our turn, or for the connection to end
 * @property {string} [see] waits for a new entry whose summary has this text
 * @property {string} [select] like `see`, and selects that entry
 * @property {boolean} [reads] shows or hides TCP reads
 * @property {string} [tab] opens a tab of the details
 *
 * @typedef {{id: string, title: string, about: string, steps: {text: string, actions: Action[]}[]}} Lesson
 */

const PATIENCE_MILLIS = 15_000;

/** Steps through a lesson on a real connection. */
export class LessonRun {
  /** @type {Game | null} */
  game = null;
  step = -1;
  busy = false;
  error = "";
  #seen = 0;
  #stopped = false;

  /** @param {Lesson} lesson */
  constructor(lesson) {
    this.lesson = lesson;
    this.next();
  }

  get finished() {
    return !this.busy && this.step === this.lesson.steps.length - 1;
  }

  async next() {
    if (this.busy || this.finished || this.error) return;
    this.busy = true;
    this.step++;
    this.#seen = this.game?.timeline?.own.entries.length ?? 0;
    this.game?.timeline?.goLive();
    try {
      for (const action of this.lesson.steps[this.step].actions) await this.#perform(action);
    } catch (error) {
      this.error = this.game?.failure || /** @type {Error} */ (error).message;
    }
    this.busy = false;
    redraw();
  }

  stop() {
    this.#stopped = true;
    this.game?.leave();
  }

  /** @param {Action} action */
  async #perform(action) {
    if (action.play) {
      this.game?.leave();
      this.game = new Game({ ...action.play, name: "Lesson" });
      this.#seen = 0;
    }
    const game = await this.#waitFor(() => this.game?.state && this.game);
    const timeline = await this.#waitFor(() => game.timeline);
    if (action.faults) await timeline.touch("faults", action.faults);
    if (action.template) game.send({ type: "send", template: action.template });
    if (action.move) {
      const before = game.state;
      game.send({ type: "auto" });
      await this.#waitFor(() => game.state !== before);
    }
    if (action.until) await this.#waitFor(() => (action.until === "end" ? game.closed : game.state?.yourTurn));
    const text = action.see ?? action.select;
    const entry = text
      ? await this.#waitFor(() =>
          timeline.own.entries.slice(this.#seen).find((one) => "summary" in one && one.summary.includes(text)),
        )
      : undefined;
    if (action.select) timeline.select(entry);
    timeline.filter.reads = action.reads ?? timeline.filter.reads;
    timeline.tab = action.tab ?? timeline.tab;
    redraw();
  }

  /** @template T @param {() => T} find @returns {Promise<NonNullable<T>>} */
  async #waitFor(find) {
    const deadline = Date.now() + PATIENCE_MILLIS;
    while (!this.#stopped && Date.now() < deadline) {
      const found = find();
      if (found) return found;
      await new Promise((resume) => setTimeout(resume, 30));
    }
    throw new Error("The server did not do what this step expects.");
  }
}
