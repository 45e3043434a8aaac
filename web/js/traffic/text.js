/** @import { WireMessage } from "../types.js" */
/** @import { Timeline } from "./timeline.js" */
import { html } from "../../vendor/lit-html.js";
import { hexPairs } from "../format.js";
import { covers, hover } from "./bytes.js";

const MAX_SHOWN = 4096;
/** @type {Record<string, string>} */
const ESCAPES = { "\r": "\\r", "\n": "\\n", "\t": "\\t", "\0": "\\0" };

/** Each tag that follows another starts a line, indented by its depth. @param {string} source one character a byte */
function linesOf(source) {
  const lines = [];
  let depth = 0;
  for (const { 0: text, index } of source.matchAll(source.startsWith("<") ? /.+?(?:>(?=<)|$)/gs : /.+?(?:\n|$)/gs)) {
    const nests = /^<[^?!]/.test(text);
    if (text.startsWith("</")) depth = Math.max(0, depth - 1);
    lines.push({ start: index, end: index + text.length, depth });
    if (nests && !text.includes("</") && !text.endsWith("/>")) depth++;
  }
  return lines;
}

/** Whatever could hide or reorder text is spelt out. @param {Uint8Array} bytes */
const visible = (bytes) =>
  new TextDecoder("utf-8", { ignoreBOM: true })
    .decode(bytes)
    .split(/(\p{C})/u)
    .map((part, i) =>
      i % 2
        ? html`<span class="escape">${ESCAPES[part] ?? `\\x${part.codePointAt(0)?.toString(16).padStart(2, "0")}`}</span>`
        : part,
    );

/** A message as it reads, with its fields and problems marked. @param {Timeline} timeline @param {WireMessage} wireMessage */
export function readable(timeline, { hex, fields, problems }) {
  const bytes = Uint8Array.from(hexPairs(hex.slice(0, 2 * MAX_SHOWN)), (pair) => Number.parseInt(pair, 16));
  const edges = [...fields, ...problems].flatMap((span) => [span.offset, span.offset + span.length]);
  const run = (/** @type {number} */ start, /** @type {number} */ end) => {
    const field = fields.findLast((one) => covers(one, start)) ?? null;
    const lit = timeline.hovered && covers(timeline.hovered, start);
    const tag = field?.name.startsWith("<") || field?.name === "keyword";
    return html`<span class="${lit ? "lit" : ""} ${tag ? "tag" : ""} ${problems.find((one) => covers(one, start))?.severity ?? ""}" @pointerenter=${hover(timeline, field)}>${visible(bytes.slice(start, end))}</span>`;
  };
  const lines = linesOf(String.fromCharCode(...bytes)).map(({ start, end, depth }) => {
    const cuts = [...new Set([start, end, ...edges.filter((edge) => edge > start && edge < end)])].sort(
      (a, b) => a - b,
    );
    return html`<div .style=${`--depth:${depth}`}>${cuts.slice(1).map((cut, i) => run(cuts[i], cut))}</div>`;
  });
  return html`<div class="readable" role="group" aria-label="Text" @pointerleave=${hover(timeline, null)}>${lines}</div>`;
}
