import { html } from "../vendor/lit-html.js";
import { redraw } from "./screen.js";

const LEAST = 15;
const MOST = 70;
const KEY_STEP = 3;
/** @type {Record<string, number>} */
const KEYS = { ArrowLeft: -KEY_STEP, ArrowRight: KEY_STEP };

/** The style that gives a pane the share of its row that the user has chosen. @param {string} name */
export function share(name) {
  const percent = localStorage.getItem(`split.${name}`);
  return percent ? `--share:${Number(percent)}%` : "";
}

/**
 * A handle that resizes the pane before it, by dragging or with the arrow keys. A double click resets it.
 * @param {string} name under which the size is remembered
 * @param {string} label
 */
export function splitter(name, label) {
  const resize = (/** @type {Event} */ event, /** @type {number | null} */ x, step = 0) => {
    const handle = /** @type {HTMLElement} */ (event.currentTarget);
    const row = /** @type {HTMLElement} */ (handle.parentElement).getBoundingClientRect();
    const percent = (100 * ((x ?? handle.getBoundingClientRect().left) - row.left)) / row.width + step;
    localStorage.setItem(`split.${name}`, Math.min(MOST, Math.max(LEAST, percent)).toFixed(1));
    redraw();
  };
  const grab = (/** @type {PointerEvent} */ event) => {
    event.preventDefault();
    /** @type {HTMLElement} */ (event.currentTarget).setPointerCapture(event.pointerId);
  };
  const drag = (/** @type {PointerEvent} */ event) => {
    if (/** @type {HTMLElement} */ (event.currentTarget).hasPointerCapture(event.pointerId))
      resize(event, event.clientX);
  };
  const press = (/** @type {KeyboardEvent} */ event) => {
    if (!(event.key in KEYS)) return;
    event.preventDefault();
    resize(event, null, KEYS[event.key]);
  };
  const reset = () => {
    localStorage.removeItem(`split.${name}`);
    redraw();
  };
  return html`<div class="splitter" role="separator" tabindex="0" aria-orientation="vertical" aria-label=${label}
    aria-valuenow=${Math.round(Number(localStorage.getItem(`split.${name}`) ?? 50))} @pointerdown=${grab} @pointermove=${drag} @keydown=${press} @dblclick=${reset}></div>`;
}
