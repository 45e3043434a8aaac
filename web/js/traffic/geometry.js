/** @import { Entry } from "../types.js" */
/** @import { Timeline } from "./timeline.js" */
import { isCompact, rem } from "../screen.js";
import { roomFor } from "./arrow.js";

/** A little more than a character of a message takes. */
const LETTER_REM = 0.53;
const NOTE_REM = 1.9;

/** The rows are a new array whenever they change. @type {WeakMap<Entry[], {plain: number, tops: number[]}>} */
const known = new WeakMap();

/**
 * Where each row lies, in pixels. With that known, only the rows in sight need to exist.
 * @typedef {object} Geometry
 * @property {number} rem
 * @property {number} plain the height of a row without a fate
 * @property {number[]} tops of each row, and last the height of all
 * @property {number} letters how many characters of a message fit on a row
 */

/** @param {Timeline} timeline @returns {Geometry} */
export function geometry(timeline) {
  const { rows } = timeline;
  const unit = rem();
  const plain = Math.round((isCompact() ? 2.8 : 3) * unit);
  let tops = known.get(rows)?.plain === plain ? known.get(rows)?.tops : undefined;
  if (!tops) {
    tops = [0];
    for (const [i, entry] of rows.entries())
      tops.push(
        tops[i] + Math.round(entry.type === "fault" ? NOTE_REM * unit : plain + roomFor(timeline.fateOf(entry)) * unit),
      );
    known.set(rows, { plain, tops });
  }
  return { rem: unit, plain, tops, letters: timeline.width / (LETTER_REM * unit) - 1 };
}
