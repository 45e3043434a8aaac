/** @import { View } from "../types.js" */
import { html, nothing } from "../../vendor/lit-html.js";
import { request, site } from "../api.js";
import { counted, describeFaults } from "../format.js";
import { announce, href, redraw, showError } from "../screen.js";
import { faultControls } from "../traffic/faults.js";
import { waitingClients } from "../views/waiting.js";
import { joining } from "./joining.js";
import { capacityFor } from "./layout.js";
import { wall } from "./wall.js";

/** @param {object} change */
async function setFaults(change) {
  try {
    const { flows, ...settings } = await (
      await request("api/class/faults", { method: "POST", body: JSON.stringify(change) })
    ).json();
    site.class = settings;
    if ("next" in change || "cut" in change) announce(`Done for ${counted(flows, "connection")}.`);
  } catch (error) {
    showError(error);
  }
  redraw();
}

function faults() {
  const on = describeFaults(Object.values(site.class.faults));
  const badge = on ? html`<span class="badge injected" title=${on}>${on}</span>` : nothing;
  if (!site.info.key) return badge;
  return html`${badge}<details class="menu"><summary>Faults</summary>
    <section class="class-faults"><p class="muted">These act on every player. Those that stay on also act on games that begin later.</p>${faultControls(site.class.faults, setFaults)}</section>
  </details>`;
}

/** How to join, beside the wall of players. @returns {View} */
export function classView() {
  const players = wall();
  const waiting = waitingClients(2);
  return {
    render: () => html`<div class="classroom" data-capacity=${capacityFor(players.extent())}>
      ${joining(waiting.render())}
      <section class="players" aria-label="Wall">
        <div class="row wall-bar">${players.count()}<div class="row chrome">${players.controls()}</div>${faults()}
          <a class="button" href=${href({ view: "class", summary: "" })}>Summary</a></div>
        ${players.render()}
      </section>
    </div>`,
    dispose() {
      players.dispose();
      waiting.dispose();
    },
  };
}
