import { html, nothing } from "../../vendor/lit-html.js";
import { explainFailedSocket, openSocket } from "../api.js";
import { act } from "../controls.js";
import { announce, redraw, showError } from "../screen.js";
import { trafficPanel } from "../traffic/panel.js";
import { Timeline } from "../traffic/timeline.js";

/** A port for testing one's own client, open for as long as this is shown. */
export function practicePort() {
  /** @type {WebSocket | null} */
  let socket = null;
  /** @type {Timeline | null} */
  let timeline = null;
  let grant = { port: 0, owner: "", protocol: "" };

  function close() {
    socket?.close(1000);
    timeline?.close();
    socket = null;
    timeline = null;
    grant = { port: 0, owner: "", protocol: "" };
  }

  /** @param {string} protocol */
  function open(protocol) {
    const mine = openSocket("ws/practice", { protocol, name: localStorage.getItem("name") ?? "" });
    socket = mine;
    mine.onmessage = (event) => {
      const message = JSON.parse(event.data);
      if (message.type === "practice") {
        grant = { ...message, protocol };
      } else if (message.type === "flow") {
        const tab = timeline?.tab ?? "report";
        timeline?.close();
        timeline = Object.assign(new Timeline(message.flow, grant.owner), { tab });
      } else {
        announce(message.message, true);
      }
      redraw();
    };
    mine.onclose = act((event) => {
      if (socket !== mine) return;
      if (/** @type {CloseEvent} */ (event).code === 1006 && !grant.port) explainFailedSocket().then(showError);
      close();
    });
  }

  return {
    dispose: close,
    render: (/** @type {string} */ protocol) => html`<section class="card pad practice" aria-label="Check a client">
        <h2>Check a client</h2>
        <p class="muted">Every flow has a report card. For a harder test, take a port on which the server keeps the rules but makes reading hard: single bytes, joined messages, delays, and each ending in turn.</p>
        ${
          grant.port
            ? html`<p class="row"><span class="grow">Connect your <code>${grant.protocol}</code> client to <code class="port" data-port=${grant.port}>${location.hostname}:${grant.port}</code></span><button type="button" @click=${act(close)}>Close the port</button></p>`
            : html`<p><button type="button" ?disabled=${socket !== null} @click=${act(() => open(protocol))}>Take a practice port for ${protocol}</button></p>`
        }
      </section>
      ${timeline ? trafficPanel(timeline) : nothing}`,
  };
}
