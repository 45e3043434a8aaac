/** @import { Timeline } from "../traffic/timeline.js" */
/** @import { DetailTab } from "../types.js" */
import { html, nothing } from "../../vendor/lit-html.js";
import { share, splitter } from "../splitter.js";
import { trafficPanel } from "../traffic/panel.js";

/**
 * The game beside its traffic. With details open, the game gets less room.
 * @param {unknown} game what its card holds, or null for a flow that has no board
 * @param {Timeline | null | undefined} timeline
 * @param {DetailTab[]} [ownTabs]
 */
export function stage(game, timeline, ownTabs = []) {
  const layout = timeline?.tab ? "detailed" : "plain-stage";
  const pair = timeline?.partner ? "of-two" : "";
  return html`<div class="stage ${layout} ${game ? "" : "boardless"} ${pair}" .style=${share(layout)}>
    ${game ? html`<section class="card game" aria-label="Game">${game}</section>${splitter(layout, "Resize the board")}` : nothing}
    ${trafficPanel(timeline, ownTabs)}
  </div>`;
}
