/** @import { FlowSummary, View } from "../types.js" */
import { html, nothing } from "../../vendor/lit-html.js";
import { site } from "../api.js";
import { picture } from "../board.js";
import { openCapture } from "../capture.js";
import { inputOf, select } from "../controls.js";
import { counted, isFinished, playerName, sourceName } from "../format.js";
import { href } from "../screen.js";
import { connectMenu } from "./connect.js";
import { flowList } from "./flow-list.js";
import { waitingClients } from "./waiting.js";

/** @param {FlowSummary} flow */
const liveness = (flow) =>
  isFinished(flow) ? html`<span class="badge">finished</span>` : html`<span class="badge good">live</span>`;

/** @param {FlowSummary} flow */
const row = (flow) => html`<li><a class="flow" href=${href({ flow: flow.id })}>
  ${flow.protocol === "raw" ? html`<span class="picture bytes" aria-hidden="true">⇄</span>` : picture(flow.scene)}
  <span class="who"><b>${playerName(flow)}</b><span class="muted">${[flow.name ? sourceName(flow) : "", flow.peer, new Date(flow.startedAt).toLocaleTimeString()].filter(Boolean).join(" · ")}</span></span>
  <code>${flow.protocol}</code>
  <code class="latest muted">${flow.latest}</code>
  <span class="muted size">${counted(flow.messages, "message")}, ${counted(flow.bytes, "byte")}</span>
  <span class="marks">${flow.problems > 0 ? html`<span class="badge error">${counted(flow.problems, "problem")}</span>` : nothing}${flow.live ? liveness(flow) : nothing}</span>
</a></li>`;

/** Every connection that is kept, and the way in for capture files. @returns {View} */
export function flowsView() {
  const list = flowList("api/flows?limit=300", 1000);
  const waiting = waitingClients(5);
  const upload = { protocol: "" };
  const protocols = [
    { value: "", label: "Recognise it" },
    ...site.protocols.map(({ id }) => ({ value: id, label: id })),
  ];
  const chosen = (/** @type {Event} */ event) => {
    const file = inputOf(event).files?.[0];
    if (file) openCapture(file, upload.protocol);
    inputOf(event).value = "";
  };
  const ports = site.protocols
    .filter((protocol) => protocol.tcpPort)
    .map((protocol) => connectMenu(protocol, `${protocol.id} ${protocol.tcpPort}`));
  return {
    render() {
      const flows = list.shown();
      return html`<section class="page">
        <h2>Flows</h2>
        <div class="row ports-row"><span class="muted">Point any client at ${location.hostname}, and it appears here:</span>${ports}</div>
        <div class="row">${list.controls()}<span class="grow"></span>
          ${select("Read as", protocols, upload.protocol, (protocol) => Object.assign(upload, { protocol }))}
          <label class="button">Open a capture<input type="file" class="visually-hidden" @change=${chosen}></label>
        </div>
        ${waiting.render()}
        ${flows.length > 0 ? html`<ul class="card plain flows">${flows.map(row)}</ul>` : html`<p class="card empty">No flows to show. Play a game, connect a client, or drop a capture file anywhere on this page.</p>`}
      </section>`;
    },
    dispose() {
      list.dispose();
      waiting.dispose();
    },
  };
}
