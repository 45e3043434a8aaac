/** @import { Fate } from "../types.js" */
import { html, nothing, svg } from "../../vendor/lit-html.js";

// An arrow runs from 0 to 100 across its lanes, and CSS mirrors it. Heights are in pixels from the top of its row.

/** Where an arrow stops that has not arrived. */
const STOP = 50;
/** From here on, joined messages run together. */
const MERGE = 94;
const MAX_PIECES = 24;
/** The delay with the steepest slope. Shorter ones fall with their logarithm. */
const LONGEST_MILLIS = 5000;
// In rem.
const MAX_FALL = 1.7;
const SIGN_ROOM = 0.4;
const COPY_ROOM = 0.8;

/** @param {Fate} fate */
export const isInPieces = ({ pieces, copies }) => pieces.length > Math.max(1, copies);

/** @param {Fate} fate */
const merges = (fate) => fate.joined > 0 && !isInPieces(fate);

/** @param {Fate} fate */
const fall = (fate) => (merges(fate) ? 0 : MAX_FALL * Math.min(1, Math.log(1 + fate.delay) / Math.log(LONGEST_MILLIS)));

/** How many rem higher than a plain one this arrow's row is. @param {Fate | undefined} fate */
export const roomFor = (fate) => (fate ? SIGN_ROOM + fall(fate) + (fate.copies > 1 ? COPY_ROOM : 0) : 0);

/** @param {number} x1 @param {number} y1 @param {number} x2 @param {number} y2 @param {string} [look] */
const line = (x1, y1, x2, y2, look = "") => svg`<line class=${look} x1="${x1}%" y1=${y1} x2="${x2}%" y2=${y2}/>`;

/** A shape of a fixed size. @param {number} x @param {number} y @param {string} look @param {string} path */
const sign = (x, y, look, path) => svg`<svg x="${x}%" y=${y}><path class=${look} d=${path}/></svg>`;

/** @param {number} x @param {number} y @param {string} [look] */
const tip = (x, y, look = "") => sign(x, y, `tip ${look}`, "M1 0l-11 -5v10z");

/** Each piece is as long as its share of the bytes. @param {number[]} pieces @param {(x: number) => number} height */
function broken(pieces, height) {
  const shown = pieces.length > MAX_PIECES ? Array(MAX_PIECES).fill(1) : pieces;
  const unit = 98 / shown.reduce((sum, piece) => sum + piece, 0);
  let x = 0;
  return shown.map((piece) => {
    const start = x;
    x += piece * unit;
    const end = x - Math.min(1.6, (piece * unit) / 2);
    return line(start, height(start), end, height(end), "piece");
  });
}

/** @param {Fate} fate @param {number} y @param {Shape} shape */
function delivered(fate, y, { rem, toJoin }) {
  const height = (/** @type {number} */ x) => y + (fall(fate) * rem * x) / 100;
  const end = height(100) + (merges(fate) ? toJoin : 0);
  const whole = merges(fate) ? [line(0, y, MERGE, y), line(MERGE, y, 98, end, "merge")] : line(0, y, 99, end);
  const second = end + COPY_ROOM * rem;
  return svg`${isInPieces(fate) ? broken(fate.pieces, height) : whole}${tip(100, end, merges(fate) ? "injected" : "")}
    ${fate.copies > 1 ? [line(STOP, height(STOP), 99, second, "injected"), tip(100, second, "injected")] : nothing}
    ${fate.changed ? sign(STOP, height(STOP), "change", "M-6 0l6 -6 6 6 -6 6z") : nothing}`;
}

/** @param {Fate} fate @param {number} y */
function stopped({ status }, y) {
  const gone = status === "dropped" || status === "lost";
  const pause = sign(STOP, y, "pause", status === "held" ? "M4 -5v10M10 -5v10" : "M6 0h0M12 0h0M18 0h0");
  return svg`${line(0, y, STOP, y)}${gone ? sign(STOP, y, "cross", "M-5 -5l10 10M5 -5l-10 10") : pause}`;
}

/**
 * @typedef {object} Shape
 * @property {number} rem in pixels
 * @property {number} middle of a plain row
 * @property {number} toJoin how far below the last message of the same write is
 * @property {boolean} keptBack whether an arrow without a fate ends halfway, at Tictacwire
 */

/** @param {Fate | undefined} fate @param {Shape} shape */
export function arrow(fate, shape) {
  const reach = shape.keptBack ? STOP : 100;
  const y = shape.middle + (fate ? (SIGN_ROOM * shape.rem) / 2 : 0);
  let drawing = svg`${line(0, y, reach - 1, y)}${tip(reach, y)}`;
  if (fate) drawing = fate.status === "delivered" ? delivered(fate, y, shape) : stopped(fate, y);
  return html`<svg class="arrow" aria-hidden="true">${drawing}</svg>`;
}
