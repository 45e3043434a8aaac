/** @import { Entry } from "../types.js" */
/** @import { Timeline } from "./timeline.js" */
import { html, nothing } from "../../vendor/lit-html.js";
import { protocolById } from "../api.js";
import { act } from "../controls.js";
import { counted, duration, playerName, raw } from "../format.js";
import { afterDraw, redraw } from "../screen.js";

/** As in sequence.css. Rows have one height, so only those in sight need to exist. */
const ROW_REM = 3;
/** A longer message is shown by its label; the inspector has its bytes. */
const MAX_RAW = 48;
/** @type {Record<string, number>} */
const STEPS = { ArrowUp: -1, ArrowDown: 1, Home: -Infinity, End: Infinity };

const rowHeight = () => ROW_REM * Number.parseFloat(getComputedStyle(document.documentElement).fontSize);

/** The gravest problem of an entry, as a class. @param {Entry} entry */
function severity(entry) {
  const found = "problems" in entry ? entry.problems.map((problem) => problem.severity) : [];
  return ["error", "warning"].find((level) => found.includes(level)) ?? "";
}

/** @param {Entry} entry @param {boolean} binary */
function captions(entry, binary) {
  if (entry.type === "read") return [raw(entry, binary), `One TCP read of ${counted(entry.length, "byte")}`];
  if (entry.type === "fault") return ["Tictacwire", entry.summary];
  const meaning = severity(entry)
    ? entry.problems.find((problem) => problem.severity === severity(entry))?.text
    : entry.summary;
  if (entry.type === "event") return [entry.event, meaning];
  return [entry.hex.length <= 2 * MAX_RAW ? raw(entry, binary) : entry.label, meaning];
}

/** @param {Timeline} timeline @param {number} index */
function row(timeline, index) {
  const { rows } = timeline;
  const entry = rows[index];
  const [what, meaning] = captions(entry, protocolById(timeline.feedOf(entry).status?.protocol).binary);
  const rightward = (entry.from === "client") === (entry.lane === 0);
  const gap = index === 0 ? 0 : entry.at - rows[index - 1].at;
  const open = () => {
    timeline.select(entry);
    timeline.tab = timeline.tab === "states" ? "states" : "inspect";
  };
  return html`<div id=${`entry-${index}`} role="option" aria-selected=${entry === timeline.marked} aria-posinset=${index + 1} aria-setsize=${rows.length}
      class="entry ${entry.type} from-${entry.from} lane-${entry.lane} ${rightward ? "rightward" : "leftward"} ${severity(entry)}" @click=${act(open)}>
    <span class="time">${gap > 0 ? `+${duration(gap)}` : ""}</span>
    <span class="flight"><span class="visually-hidden">${entry.from}:</span><span class="what">${what}</span><span class="arrow"></span><span class="meaning">${meaning}</span></span>
  </div>`;
}

/** @param {Timeline} timeline */
function laneHeads({ own, partner }) {
  const client = own.status ? playerName(own.status) : "Client";
  const other = partner?.status ? `${playerName(partner.status)} · ${partner.status.protocol}` : "Opponent";
  return html`<div class="lane-heads">
    <span class="head client">${client}</span>
    <span class="head server">${own.status?.hosted ? "Hosted server" : "Server"}</span>
    ${partner ? html`<span class="head client">${other}</span>` : nothing}
  </div>`;
}

/** @param {Timeline} timeline */
function keepInView(timeline) {
  const list = document.querySelector(".entries");
  if (!list) return;
  const height = rowHeight();
  const top = timeline.reveal && timeline.selected ? timeline.rows.indexOf(timeline.selected) * height : -1;
  timeline.reveal = false;
  if (timeline.following) list.scrollTop = list.scrollHeight;
  else if (top >= 0) list.scrollTop = Math.min(top, Math.max(list.scrollTop, top + height - list.clientHeight));
  if (list.scrollTop !== timeline.scrollTop) {
    timeline.scrollTop = list.scrollTop;
    redraw();
  }
}

/** The sequence diagram. @param {Timeline} timeline */
export function sequence(timeline) {
  const { rows } = timeline;
  const height = rowHeight();
  const visible = Math.ceil(innerHeight / height) + 2;
  const first = Math.max(
    0,
    Math.min(rows.length - visible, timeline.following ? Infinity : Math.floor(timeline.scrollTop / height) - 1),
  );
  const indexes = Array.from({ length: Math.min(visible, rows.length - first) }, (_, i) => first + i);
  const active = indexes.find((index) => rows[index] === timeline.selected);
  const scrolled = (/** @type {Event} */ event) => {
    const list = /** @type {HTMLElement} */ (event.target);
    // Scrolling up pauses; our own scrolling only ever goes to the end.
    if (list.scrollTop < timeline.scrollTop && list.scrollHeight - list.scrollTop - list.clientHeight > height)
      timeline.following = false;
    timeline.scrollTop = list.scrollTop;
  };
  const pressed = (/** @type {KeyboardEvent} */ event) => {
    if (!(event.key in STEPS)) return;
    event.preventDefault();
    timeline.step(STEPS[event.key]);
  };
  afterDraw(() => keepInView(timeline));
  return html`<div class=${timeline.partner ? "sequence three" : "sequence"}>
    ${laneHeads(timeline)}
    ${timeline.skipped > 0 ? html`<button type="button" class="chip earlier" @click=${act(() => timeline.fetchAll())}>Show ${counted(timeline.skipped, "earlier message")}</button>` : nothing}
    <div class="entries" role="listbox" tabindex="0" aria-label="Traffic" aria-busy=${rows.length === 0} aria-activedescendant=${active === undefined ? nothing : `entry-${active}`} @scroll=${act(scrolled)} @keydown=${pressed}>
      <div class="track" .style=${`height:${rows.length * height}px;padding-top:${first * height}px`}>${indexes.map((index) => row(timeline, index))}</div>
    </div>
    ${timeline.own.status?.unfinished.map(
      (part) =>
        html`<p class="unfinished from-${part.from}"><b>The ${part.from} has sent ${part.summary}:</b> <code>${raw(part, timeline.protocol.binary, MAX_RAW)}</code></p>`,
    )}
    ${rows.length === 0 && timeline.all.length > 0 ? html`<p class="empty">Nothing matches the filter.</p>` : nothing}
  </div>`;
}
