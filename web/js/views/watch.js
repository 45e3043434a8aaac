/** @import { FlowStatus, View } from "../types.js" */
import { html, nothing } from "../../vendor/lit-html.js";
import { getJson, request, site } from "../api.js";
import { openCapture, opened } from "../capture.js";
import { select, toggle } from "../controls.js";
import { isFinished, playerName } from "../format.js";
import { href, navigate, redraw, showError } from "../screen.js";

import { Timeline } from "../traffic/timeline.js";
import { stage } from "./stage.js";
import { table, tableKey } from "./table.js";

const backToWall = () => html`<a class="button" href=${href({ view: "class" })}>Back to the wall</a>`;

/** Any flow, live or finished, for a watcher. @param {URLSearchParams} query @returns {View} */
export function watchView(query) {
  const timeline = new Timeline(query.get("flow") ?? "");
  let seekProblem = query.get("problem");
  const fromWall = query.get("from") === "class";
  let reported = -1;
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
    if (error || status) reportSeen(status);
    if (error)
      return html`<section class="page"><p class="alert" role="alert">${error}</p><p>${fromWall ? backToWall() : html`<a href=${href({ view: "flows" })}>See the flows that there are</a>`}</p></section>`;
    if (seekProblem === "first" && status) {
      seekProblem = null;
      timeline.nextProblem();
    } else if (seekProblem !== null && status) {
      seekProblem = null;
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

  /** Takes the problems that the teacher has in front of them off the wall. @param {FlowStatus | null} status */
  function reportSeen(status) {
    const breaches = (status?.report ?? []).reduce((sum, line) => sum + line.breaches, 0);
    if (!site.info.key || breaches === reported) return;
    reported = breaches;
    request(`api/flows/${encodeURIComponent(timeline.own.id)}/seen`, { method: "POST" }).catch(() => {});
  }

  /** @param {FlowStatus} status */
  function teachersButtons({ id, live, pinned }) {
    const pin = (/** @type {boolean} */ on) =>
      request(`api/flows/${id}/pin`, { method: "PUT", body: JSON.stringify({ on }) }).catch(showError);
    const remove = () =>
      request(`api/flows/${id}`, { method: "DELETE" }).then(
        () => fromWall && navigate(href({ view: "class" })),
        showError,
      );
    return html`${toggle("Pin", pinned, pin)}${live || fromWall ? html`<button type="button" class="chrome" @click=${remove}>Remove player</button>` : nothing}`;
  }

  /** @param {FlowStatus} status */
  function footer(status) {
    const { id, live, protocol } = status;
    const { file } = opened;
    const finished = isFinished({
      live,
      scene: timeline.messages.at(-1)?.scene,
    });
    const readers = site.protocols.map((one) => ({ value: one.id, label: one.id }));
    const ending = live ? "finished" : "ended";
    return html`<div class="row game-footer">
      <span class="grow whose"><b>${playerName(status)}</b> on <code>${protocol}</code> <span class="muted chrome">${peer}</span> ${finished || !site.gone ? html`<span class=${finished ? "badge" : "badge good"}>${finished ? ending : "live"}</span>` : nothing}</span>
      ${file && opened.flows.includes(id) ? select("Read as", readers, protocol, (other) => openCapture(file, other)) : nothing}
      ${site.info.key ? teachersButtons(status) : nothing}${fromWall ? backToWall() : nothing}
    </div>`;
  }

  return { hasBoard: true, render, key: (event) => tableKey(event, timeline, null), dispose: () => timeline.close() };
}
