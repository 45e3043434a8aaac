/** @import { Timeline } from "./timeline.js" */
/** @import { DetailTab } from "../types.js" */
import { html, nothing } from "../../vendor/lit-html.js";
import { copyLink } from "../clipboard.js";
import { act, choices, inputOf, search, segmented, select, toggle } from "../controls.js";
import { href, isCompact } from "../screen.js";
import { share, splitter } from "../splitter.js";
import { faultControls } from "./faults.js";
import { heldMessage } from "./held.js";
import { inspector } from "./inspector.js";
import { reportCard } from "./report.js";
import { timeShown } from "./row.js";
import { sequence } from "./sequence.js";
import { states } from "./states.js";
import { stream } from "./stream.js";

const FILES = {
  "capture.pcapng": "Capture for Wireshark",
  "transcript.txt": "Transcript",
  "diagram.svg": "Diagram as SVG",
  "diagram.mmd": "Diagram as Mermaid",
};
const TIMES = choices({ gap: "Gaps", start: "Since start", clock: "Clock" });

/** @param {Timeline} timeline */
function tools(timeline) {
  const { filter, own } = timeline;
  const closeMenu = (/** @type {Event} */ event) => inputOf(event).closest("details")?.removeAttribute("open");
  const exports = html`<button type="button" @click=${() => copyLink(href({ flow: own.id }))}>Copy a link to watch</button>
    ${Object.entries(FILES).map(([file, label]) => html`<a class="button" download href=${`api/flows/${own.id}/${file}`}>${label}</a>`)}`;
  return html`${segmented("Direction", choices({ "": "Both", client: "Client", server: "Server" }), filter.from, (from) => Object.assign(filter, { from }))}
    ${toggle("TCP reads", filter.reads, (reads) => Object.assign(filter, { reads }))}
    ${select("Time", TIMES, timeShown(), (time) => localStorage.setItem("time", time))}
    ${search("Filter", filter.text, (text) => Object.assign(filter, { text }) && timeline.fetchAll())}
    ${isCompact() ? exports : html`<details class="menu"><summary>Share</summary><div @click=${closeMenu}>${exports}</div></details>`}`;
}

/** @param {Timeline} timeline */
const nextProblem = (timeline) =>
  timeline.hasProblems
    ? html`<button type="button" class="next-problem" title="N" @click=${act(() => timeline.nextProblem())}>Next problem</button>`
    : nothing;

/** @param {Timeline} timeline */
const steps = (
  timeline,
) => html`<button type="button" aria-label="Step back" @click=${act(() => timeline.step(-1))}>‹</button>
  <button type="button" aria-label="Step forward" @click=${act(() => timeline.step(1))}>›</button>`;

/** @param {Timeline} timeline */
function scrubber(timeline) {
  const { rows, selected, following, messageCount } = timeline;
  const at = selected ? rows.indexOf(selected) : -1;
  const live = () => (following ? Object.assign(timeline, { following: false }) : timeline.goLive());
  return html`<div class="row scrubber chrome">${steps(timeline)}
    <input type="range" class="grow" aria-label="Moment" min="1" max=${Math.max(1, rows.length)} .value=${String(at < 0 ? rows.length : at + 1)} @input=${act((event) => timeline.select(rows[Number(inputOf(event).value) - 1]))}>
    <span class="muted position">${timeline.numberShown.toLocaleString("en")} of ${messageCount.toLocaleString("en")}${timeline.own.trimmed ? ", oldest trimmed" : ""}</span>
    <button type="button" class=${following ? "" : "primary"} @click=${act(live)}>${following ? "Pause" : "Follow"}</button>${nextProblem(timeline)}
  </div>`;
}

/** @param {Timeline} timeline @param {DetailTab[]} ownTabs @returns {DetailTab[]} */
function tabsOf(timeline, ownTabs) {
  const { status } = timeline.own;
  const breaches = (status?.report ?? []).reduce((sum, line) => sum + line.breaches, 0);
  const badge = breaches > 0 ? { text: String(breaches), tone: "error" } : undefined;
  const ofRules = [
    { id: "states", label: "States", draw: () => states(timeline) },
    { id: "report", label: "Report card", badge, draw: () => reportCard(timeline) },
  ];
  const faults = () => faultControls(status?.faults, (request) => timeline.tryPost("faults", request));
  return [
    { id: "inspect", label: "Inspector", draw: () => inspector(timeline) },
    { id: "stream", label: "Stream", draw: () => stream(timeline) },
    ...(timeline.protocol.kind === "raw" ? [] : ofRules),
    ...ownTabs,
    ...(status?.live && timeline.maySetFaults ? [{ id: "faults", label: "Faults", draw: faults }] : []),
    ...(isCompact()
      ? [{ id: "tools", label: "Filter and share", draw: () => html`<div class="row">${tools(timeline)}</div>` }]
      : []),
  ];
}

/** @param {Timeline} timeline @param {DetailTab[]} tabs @param {DetailTab} [open] */
function wideFoot(timeline, tabs, open) {
  const choose = (/** @type {string} */ id) =>
    act(() => Object.assign(timeline, { tab: id === timeline.tab ? "" : id, reveal: true }));
  return html`${scrubber(timeline)}<div class="tabs">${tabs.map(
    (tab) =>
      html`<button type="button" aria-expanded=${tab === open} @click=${choose(tab.id)}>${tab.label}${tab.badge ? html` <span class="badge ${tab.badge.tone}">${tab.badge.text}</span>` : nothing}</button>`,
  )}</div>`;
}

/** One line, in which the tabs are a list to choose from. @param {Timeline} timeline @param {DetailTab[]} tabs @param {DetailTab} [open] */
function compactFoot(timeline, tabs, open) {
  const updated = tabs.find((tab) => tab.badge?.tone === "good");
  const options = [
    { value: "", label: updated ? `More · ${updated.label}: ${updated.badge?.text}` : "More…" },
    ...tabs.map(({ id, label, badge }) => ({ value: id, label: badge ? `${label} (${badge.text})` : label })),
  ];
  const close = () => {
    timeline.tab = "";
    timeline.goLive();
  };
  const closing =
    open || !timeline.following
      ? html`<button type="button" class="primary" @click=${act(close)}>${open ? "Done" : "Follow"}</button>`
      : nothing;
  return html`${select("More about the traffic", options, open?.id ?? "", (tab) => Object.assign(timeline, { tab, reveal: true }))}
    ${timeline.hasProblems ? nextProblem(timeline) : steps(timeline)}${closing}`;
}

/**
 * The diagram, with details on demand.
 * @param {Timeline | null | undefined} timeline
 * @param {DetailTab[]} [ownTabs] what a player can do on their own connection
 */
export function trafficPanel(timeline, ownTabs = []) {
  if (!timeline)
    return html`<section class="card traffic" aria-label="Traffic"><p class="empty">The bytes appear here once the connection is open.</p></section>`;
  const tabs = tabsOf(timeline, ownTabs);
  const open = tabs.find((tab) => tab.id === timeline.tab);
  return html`<section class="card traffic" aria-label="Traffic" data-flow=${timeline.own.id}>
    ${isCompact() ? nothing : html`<div class="row toolbar chrome"><h2>Traffic</h2>${tools(timeline)}</div>`}
    <div class=${open ? "panes split" : "panes"} .style=${share("details")}>
      <div class="diagram">${sequence(timeline)}</div>
      ${open ? html`${splitter("details", "Resize the details")}<div class="details" role="region" aria-label="Details" tabindex="0">${open.draw()}</div>` : nothing}
    </div>
    ${heldMessage(timeline)}
    <div class="foot">${isCompact() ? compactFoot(timeline, tabs, open) : wideFoot(timeline, tabs, open)}</div>
  </section>`;
}
