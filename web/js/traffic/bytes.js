/** @import { Field, Finding } from "../types.js" */
/** @import { Timeline } from "./timeline.js" */
import { html, nothing } from "../../vendor/lit-html.js";
import { act } from "../controls.js";
import { counted, hexPairs } from "../format.js";

const PER_ROW = 8;
const MAX_SHOWN = 4096;

/** @param {{offset: number, length: number}} span @param {number} index */
export const covers = (span, index) => index >= span.offset && index < span.offset + span.length;

/**
 * Arrows show where CR and LF move the cursor; few fonts have Unicode's pictures of them.
 * @param {string} pair
 */
export function character(pair) {
  const code = Number.parseInt(pair, 16);
  return code >= 0x20 && code < 0x7f ? String.fromCharCode(code) : ({ "0d": "←", "0a": "↓" }[pair] ?? "·");
}

/** @param {Timeline} timeline @param {Field | null} field */
export const hover = (timeline, field) =>
  act(() => {
    timeline.hovered = field;
  });

/**
 * Hex beside ASCII. Pointing at a byte lights its field, and a lit field lights its bytes.
 * @param {Timeline} timeline
 * @param {string} hex
 * @param {Field[]} [fields]
 * @param {Finding[]} [problems]
 */
export function dump(timeline, hex, fields = [], problems = []) {
  const pairs = hexPairs(hex.slice(0, 2 * MAX_SHOWN));
  // A problem past the end is about bytes that never came.
  if (problems.some((problem) => problem.offset === hex.length / 2)) pairs.push("??");
  const pointed = (/** @type {Event} */ event) => {
    const index = Number(/** @type {HTMLElement} */ (event.target).dataset.index);
    timeline.hovered = fields.findLast((field) => covers(field, index)) ?? null;
  };
  const cell = (/** @type {number} */ index, /** @type {string} */ text) => {
    const problem = problems.find((one) => covers(one, index) || one.offset === index);
    const lit = timeline.hovered && fields.length > 0 && covers(timeline.hovered, index);
    return html`<span data-index=${index} class="byte ${lit ? "lit" : ""} ${problem?.severity ?? ""}">${text}</span>`;
  };
  const rows = Array.from({ length: Math.ceil(pairs.length / PER_ROW) }, (_, row) => {
    const start = row * PER_ROW;
    const part = pairs.slice(start, start + PER_ROW);
    return html`<span class="offset">${start.toString(16).padStart(4, "0")}</span><span class="hex">${part.map((pair, i) => cell(start + i, pair))}</span><span class="ascii">${part.map((pair, i) => cell(start + i, character(pair)))}</span>`;
  });
  return html`<div class="dump" role="group" aria-label="Bytes" tabindex="0" @pointerover=${act(pointed)} @pointerleave=${hover(timeline, null)}>${rows}</div>
    ${hex.length > 2 * MAX_SHOWN ? html`<p class="muted">The first ${counted(MAX_SHOWN, "byte")} are shown.</p>` : nothing}`;
}

/**
 * A binary frame as the boxes of a packet diagram, each as wide as its bytes.
 * @param {Timeline} timeline
 * @param {string} hex
 * @param {Field[]} fields
 * @param {Finding[]} problems
 */
export function packetDiagram(timeline, hex, fields, problems) {
  const severity = (/** @type {Field} */ field) =>
    problems.find((problem) => covers(problem, field.offset))?.severity ?? "";
  return html`<div class="packet" role="group" aria-label="Packet diagram">${fields.map(
    (
      field,
    ) => html`<div class="${field === timeline.hovered ? "lit" : ""} ${severity(field)}" .style=${`flex-grow:${field.length}`} @pointerenter=${hover(timeline, field)} @pointerleave=${hover(timeline, null)}>
      <small>bit ${field.offset * 8}</small><b>${field.name}</b><code>${hexPairs(hex.slice(2 * field.offset, 2 * (field.offset + field.length))).join(" ")}</code>
    </div>`,
  )}</div>`;
}
