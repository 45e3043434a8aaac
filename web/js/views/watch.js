/** @import { FlowStatus, View } from "../types.js" */
import { html, nothing } from "../../vendor/lit-html.js";
import { getJson, request, site } from "../api.js";
import { openCapture, opened } from "../capture.js";
import { select } from "../controls.js";
import { isFinished, playerName } from "../format.js";
import { complain, href, redraw } from "../screen.js";

import { Timeline } from "../traffic/timeline.js";
import { stage } from "./stage.js";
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
    const { status, error, entries } = timeline.own;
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
    const about = status ? footer(status) : nothing;
    return timeline.protocol.kind === "raw"
      ? html`${stage(null, timeline)}${about}`
      : stage(html`${table(timeline, null)}${about}`, timeline);
  }

  /** @param {FlowStatus} status */
  function footer(status) {
    const { id, live, protocol } = status;
    const { file } = opened;
    const finished = isFinished({
      live,
      scene: timeline.own.entries.findLast((entry) => entry.type === "wire")?.scene,
    });
    const readers = site.protocols.map((one) => ({ value: one.id, label: one.id }));
    const ending = live ? "finished" : "ended";
    return html`<div class="row game-footer">
      <span class="grow"><b>${playerName(status)}</b> on <code>${protocol}</code> <span class="muted chrome">${peer}</span> <span class=${finished ? "badge" : "badge good"}>${finished ? ending : "live"}</span></span>
      ${file && opened.flows.includes(id) ? select("Read as", readers, protocol, (other) => openCapture(file, other)) : nothing}
      ${site.info.key && live ? html`<button type="button" class="chrome" @click=${() => request(`api/flows/${id}`, { method: "DELETE" }).catch(complain)}>Remove player</button>` : nothing}
    </div>`;
  }

  return { render, key: (event) => tableKey(event, timeline, null), dispose: () => timeline.close() };
}
