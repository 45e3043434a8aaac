/** @import { Timeline } from "./timeline.js" */
import { html, nothing } from "../../vendor/lit-html.js";
import { act } from "../controls.js";
import { counted, playerName, raw } from "../format.js";
import { afterDraw, redraw } from "../screen.js";
import { geometry } from "./geometry.js";
import { MAX_RAW, row, timeShown } from "./row.js";

/** @type {Record<string, number>} */
const STEPS = { ArrowUp: -1, ArrowDown: 1, Home: -Infinity, End: Infinity };

/** @param {Timeline} timeline */
function laneHeads({ own, partner }) {
  const client = own.status ? playerName(own.status) : "Client";
  const other = partner?.status ? `${playerName(partner.status)} · ${partner.status.protocol}` : "Opponent";
  return html`<div class="lane-heads">
    <span class="head client">${client}</span>
    <span class="head server">${own.status?.hosted && !partner ? "Hosted server" : "Server"}</span>
    ${partner ? html`<span class="head client" title=${other}>${other}</span>` : nothing}
  </div>`;
}

/** @param {Timeline} timeline */
function keepInView(timeline) {
  const list = document.querySelector(".entries");
  if (!list) return;
  const { tops } = geometry(timeline);
  const at = timeline.reveal && timeline.selected ? timeline.rows.indexOf(timeline.selected) : -1;
  timeline.reveal = false;
  if (timeline.following) list.scrollTop = list.scrollHeight;
  else if (at >= 0)
    list.scrollTop = Math.min(tops[at], Math.max(list.scrollTop, (tops[at + 2] ?? tops[at + 1]) - list.clientHeight));
  const width = list.querySelector(".flight")?.clientWidth ?? timeline.width;
  if (list.scrollTop !== timeline.scrollTop || width !== timeline.width) {
    Object.assign(timeline, { scrollTop: list.scrollTop, width });
    redraw();
  }
}

/** The sequence diagram. @param {Timeline} timeline */
export function sequence(timeline) {
  const { rows } = timeline;
  const layout = geometry(timeline);
  const { tops, plain } = layout;
  const top = Math.min(tops[rows.length] - innerHeight, timeline.following ? Infinity : timeline.scrollTop) - plain;
  const bottom = (timeline.following ? Infinity : timeline.scrollTop) + innerHeight + plain;
  const first = Math.max(
    0,
    tops.findLastIndex((y) => y <= top),
  );
  const indexes = [];
  for (let i = first; i < rows.length && tops[i] < bottom; i++) indexes.push(i);
  const active = indexes.find((index) => rows[index] === timeline.selected);
  const scrolled = (/** @type {Event} */ event) => {
    const list = /** @type {HTMLElement} */ (event.target);
    // Scrolling up pauses; our own scrolling only ever goes to the end.
    if (list.scrollTop < timeline.scrollTop && list.scrollHeight - list.scrollTop - list.clientHeight > plain)
      timeline.following = false;
    timeline.scrollTop = list.scrollTop;
  };
  const pressed = (/** @type {KeyboardEvent} */ event) => {
    if (!(event.key in STEPS)) return;
    event.preventDefault();
    timeline.step(STEPS[event.key]);
  };
  afterDraw(() => keepInView(timeline));
  return html`<div class="sequence ${timeline.partner ? "three" : ""} time-${timeShown()}">
    ${laneHeads(timeline)}
    ${timeline.skipped > 0 ? html`<button type="button" class="chip earlier" @click=${act(() => timeline.fetchAll())}>Show ${counted(timeline.skipped, "earlier message")}</button>` : nothing}
    <div class="entries" role="listbox" tabindex="0" aria-label="Traffic" aria-busy=${rows.length === 0} aria-activedescendant=${active === undefined ? nothing : `entry-${active}`} @scroll=${act(scrolled)} @keydown=${pressed}>
      <div class="track" .style=${`height:${tops[rows.length]}px;padding-top:${tops[first]}px`}>${indexes.map((index) => row(timeline, index, layout))}</div>
    </div>
    ${timeline.own.status?.unfinished.map(
      (part) =>
        html`<p class="unfinished from-${part.from}"><b>The ${part.from} has sent ${part.summary}:</b> <code>${raw(part, timeline.protocol.binary, MAX_RAW)}</code></p>`,
    )}
    ${rows.length === 0 && timeline.all.length > 0 ? html`<p class="empty">Nothing matches the filter.</p>` : nothing}
  </div>`;
}
