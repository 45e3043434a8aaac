/** @import { Timeline } from "./timeline.js" */
/** @import { DetailTab } from "../types.js" */
import { html, nothing } from "../../vendor/lit-html.js";
import { act, choices, inputOf, search, segmented, toggle } from "../controls.js";

import { href, share } from "../screen.js";
import { share as paneShare, splitter } from "../splitter.js";
import { faultControls, heldMessage } from "./faults.js";
import { inspector } from "./inspector.js";
import { reportCard } from "./report.js";
import { sequence } from "./sequence.js";
import { states } from "./states.js";

const FILES = {
  "capture.pcapng": "Capture for Wireshark",
  "transcript.txt": "Transcript",
  "diagram.svg": "Diagram as SVG",
  "diagram.mmd": "Diagram as Mermaid",
};

/** @param {Timeline} timeline */
function toolbar(timeline) {
  const { filter, own } = timeline;
  const closeMenu = (/** @type {Event} */ event) => inputOf(event).closest("details")?.removeAttribute("open");
  return html`<div class="row toolbar chrome">
    <h2>Traffic</h2>
    ${segmented("Direction", choices({ "": "Both", client: "Client", server: "Server" }), filter.from, (from) => Object.assign(filter, { from }))}
    ${toggle("TCP reads", filter.reads, (reads) => Object.assign(filter, { reads }))}
    ${search("Filter", filter.text, (text) => Object.assign(filter, { text }) && timeline.fetchAll())}
    <details class="menu"><summary>Share</summary>
      <div @click=${closeMenu}>
        <button type="button" @click=${() => share(href({ flow: own.id }))}>Copy a link to watch</button>
        ${Object.entries(FILES).map(([file, label]) => html`<a download href=${`api/flows/${own.id}/${file}`}>${label}</a>`)}
      </div>
    </details>
  </div>`;
}

/** @param {Timeline} timeline */
function scrubber(timeline) {
  const { rows, selected, following } = timeline;
  const at = selected ? rows.indexOf(selected) : -1;
  const position = at < 0 ? rows.length : at + 1;
  const live = () => (following ? Object.assign(timeline, { following: false }) : timeline.goLive());
  return html`<div class="row scrubber chrome">
    <button type="button" aria-label="Step back" @click=${act(() => timeline.step(-1))}>‹</button>
    <button type="button" aria-label="Step forward" @click=${act(() => timeline.step(1))}>›</button>
    <input type="range" class="grow" aria-label="Moment" min="1" max=${Math.max(1, rows.length)} .value=${String(position)} @input=${act((event) => timeline.select(rows[Number(inputOf(event).value) - 1]))}>
    <span class="muted position">${position.toLocaleString("en")} of ${rows.length.toLocaleString("en")}${timeline.own.trimmed ? ", oldest trimmed" : ""}</span>
    <button type="button" class=${following ? "" : "primary"} @click=${act(live)}>${following ? "Pause" : "Follow"}</button>
  </div>`;
}

/**
 * The diagram, with details on demand.
 * @param {Timeline | null | undefined} timeline
 * @param {DetailTab[]} [ownTabs] what a player can do on their own connection
 */
export function trafficPanel(timeline, ownTabs = []) {
  if (!timeline)
    return html`<section class="card traffic" aria-label="Traffic"><p class="empty">The bytes appear here once the connection is open.</p></section>`;
  const { status } = timeline.own;
  const breaches = (status?.report ?? []).reduce((sum, line) => sum + line.breaches, 0);
  const noun = breaches === 1 ? "problem" : "problems";
  const ofRules = [
    { id: "states", label: "States", draw: () => states(timeline) },
    {
      id: "report",
      label: html`Report card${breaches > 0 ? html` <span class="badge error">${breaches}<span class="visually-hidden"> ${noun}</span></span>` : nothing}`,
      draw: () => reportCard(timeline),
    },
  ];
  const tabs = [
    { id: "inspect", label: "Inspector", draw: () => inspector(timeline) },
    ...(timeline.protocol.kind === "raw" ? [] : ofRules),
    ...ownTabs,
    ...(status?.live ? [{ id: "faults", label: "Faults", draw: () => faultControls(timeline) }] : []),
  ];
  const open = tabs.find((tab) => tab.id === timeline.tab);
  const choose = (/** @type {string} */ id) =>
    act(() => Object.assign(timeline, { tab: id === timeline.tab ? "" : id, reveal: true }));
  return html`<section class="card traffic" aria-label="Traffic" data-flow=${timeline.own.id}>
    ${toolbar(timeline)}
    <div class=${open ? "panes split" : "panes"} .style=${paneShare("details")}>
      <div class="diagram">${sequence(timeline)}${heldMessage(timeline)}</div>
      ${open ? html`${splitter("details", "Resize the details")}<div class="details" role="region" aria-label="Details" tabindex="0">${open.draw()}</div>` : nothing}
    </div>
    <div class="foot">${scrubber(timeline)}<div class="tabs">${tabs.map((tab) => html`<button type="button" aria-expanded=${tab === open} @click=${choose(tab.id)}>${tab.label}</button>`)}</div></div>
  </section>`;
}
