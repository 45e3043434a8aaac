/** @import { View } from "../types.js" */
import { html, nothing } from "../../vendor/lit-html.js";
import { getJson, request, site } from "../api.js";
import { openCapture, opened } from "../capture.js";
import { select } from "../controls.js";
import { playerName } from "../format.js";
import { complain, href, redraw } from "../screen.js";
import { trafficPanel } from "../traffic/panel.js";
import { Timeline } from "../traffic/timeline.js";
import { table, tableKey } from "./table.js";

/** Any flow, live or finished, for an onlooker. @param {URLSearchParams} query @returns {View} */
export function watchView(query) {
  const timeline = new Timeline(query.get("flow") ?? "");
  let seekProblem = query.has("problem");
  let peer = "";
  getJson(`api/flows/${encodeURIComponent(timeline.own.id)}`).then(
    (flow) => {
      peer = flow.peer ?? "";
      redraw();
    },
    // The feed reports the same.
    () => {},
  );

  function render() {
    const { status, error, entries, id } = timeline.own;
    if (error)
      return html`<section class="page"><p class="alert" role="alert">${error}</p><p><a href=${href({ view: "flows" })}>See the flows that there are</a></p></section>`;
    if (seekProblem && status) {
      seekProblem = false;
      timeline.select(
        entries.findLast(
          (entry) => "problems" in entry && entry.problems.some((problem) => problem.fault === "server"),
        ) ?? entries.findLast((entry) => entry.type === "wire"),
      );
      timeline.tab = "inspect";
    }
    const { file } = opened;
    return html`<div class="stage">
      <section class="card game" aria-label="Game">
        ${table(timeline, null)}
        ${
          status
            ? html`<div class="row game-footer">
              <span class="grow"><b>${playerName(status)}</b> on <code>${status.protocol}</code> <span class="muted chrome">${peer}</span> <span class=${status.live ? "badge good" : "badge"}>${status.live ? "live" : "ended"}</span></span>
              ${
                file && opened.flows.includes(id)
                  ? select(
                      "Read as",
                      site.protocols.map((one) => ({ value: one.id, label: one.id })),
                      status.protocol,
                      (protocol) => openCapture(file, protocol),
                    )
                  : nothing
              }
              ${site.info.key && status.live ? html`<button type="button" class="chrome" @click=${() => request(`api/flows/${id}`, { method: "DELETE" }).catch(complain)}>Remove player</button>` : nothing}
            </div>`
            : nothing
        }
      </section>
      ${trafficPanel(timeline)}
    </div>`;
  }

  return { render, key: (event) => tableKey(event, timeline, null), dispose: () => timeline.close() };
}
