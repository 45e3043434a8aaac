/** The grid changes only when the class outgrows one of these, so that a newcomer seldom moves anyone. */
const CAPACITIES = [12, 24, 36, 60];
export const MAX_IN_SIGHT = 60;

// In rem, as in class.css.
const GAP = 0.35;
const PADDING = 0.3;
/** About twelve letters of a name, which has two lines. */
const NAME_WIDTH = 6.3;
/** A name and the line under it. */
const CAPTION_HEIGHT = 2.6;
const LEAST_BOARD = 1.7;

/** @typedef {{columns: number, height: number, board: number, beside: boolean, text: number}} Layout sizes in rem */

/** @param {number} count */
export const capacityFor = (count) => CAPACITIES.find((capacity) => capacity >= count) ?? MAX_IN_SIGHT;

/** A tile of this size with its name under the board, and with it beside. @param {number} columns @param {number} width @param {number} height */
function shapes(columns, width, height) {
  const [innerWidth, innerHeight] = [width - 2 * PADDING, height - 2 * PADDING];
  const beside = Math.min(innerHeight, innerWidth - NAME_WIDTH - PADDING);
  const under = innerWidth < NAME_WIDTH ? 0 : Math.min(0.9 * innerWidth, innerHeight - CAPTION_HEIGHT);
  return [
    { columns, height, board: under, beside: false, text: innerWidth },
    { columns, height, board: innerHeight < 2 ? 0 : beside, beside: true, text: innerWidth - beside - PADDING },
  ];
}

/**
 * The grid with the largest boards in which all tiles fit and names can be read. Where none does, the wall scrolls.
 * @param {number} count
 * @param {number} width of the wall, in rem
 * @param {number} height
 * @returns {Layout}
 */
export function layOut(count, width, height) {
  const capacity = capacityFor(count);
  const share = (/** @type {number} */ length, /** @type {number} */ parts) => (length - GAP * (parts - 1)) / parts;
  const [best] = Array.from({ length: 15 }, (_, i) => i + 1)
    .flatMap((columns) => shapes(columns, share(width, columns), share(height, Math.ceil(capacity / columns))))
    .sort((a, b) => b.board - a.board);
  if (best.board >= LEAST_BOARD) return best;
  const columns = Math.max(1, Math.floor(width / 11));
  return shapes(columns, share(width, columns), 3.8)[1];
}
