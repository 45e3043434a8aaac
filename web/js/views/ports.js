/** @import { Protocol, View } from "../types.js" */
import { html, nothing } from "../../vendor/lit-html.js";
import { refreshSite, request, site } from "../api.js";
import { act, inputOf, onSubmit, segmented, toggle } from "../controls.js";
import { announce, redraw, showError } from "../screen.js";
import { connectHint } from "./connect.js";

/** @typedef {{mode: string, port: string, upstream: string, error: string}} Draft */

/** @param {Protocol} protocol @returns {Draft} */
function draftOf({ tcpPort, upstream, defaultPort }) {
  const open = upstream ? "relayed" : "hosted";
  return {
    mode: tcpPort ? open : "released",
    port: String(tcpPort ?? (defaultPort || "")),
    upstream: upstream ?? "",
    error: "",
  };
}

/** @param {Draft} draft */
function settingsOf({ mode, port, upstream }) {
  if (mode !== "released" && !/^\d*$/.test(port.trim()))
    throw new Error("A port is a number up to 65535. Leave it empty for any free one.");
  if (mode === "relayed" && !upstream.trim()) throw new Error("Name the server to relay to, as HOST:PORT.");
  return {
    tcpPort: mode === "released" ? null : Number(port),
    upstream: (mode !== "hosted" && upstream.trim()) || null,
  };
}

/** Each protocol's port and server, which the key's holder can change. @returns {View} */
export function portsView() {
  /** What has been changed and not yet applied. @type {Map<string, Draft>} */
  const drafts = new Map();
  refreshSite().then(redraw, showError);

  /** @param {Protocol} protocol @param {Draft} draft */
  async function apply({ id }, draft) {
    try {
      await request(`api/protocols/${id}`, { method: "PUT", body: JSON.stringify(settingsOf(draft)) });
      await refreshSite();
      drafts.delete(id);
      announce(`${id} is ${draft.mode}. Running games go on.`);
    } catch (error) {
      drafts.set(id, { ...draft, error: /** @type {Error} */ (error).message });
      redraw();
    }
  }

  /** @param {Protocol} protocol */
  function controls(protocol) {
    const draft = drafts.get(protocol.id) ?? draftOf(protocol);
    const edit = (/** @type {Partial<Draft>} */ change) => drafts.set(protocol.id, { ...draft, ...change, error: "" });
    const modes = [
      { value: "hosted", label: "Hosted", disabled: protocol.kind === "raw" },
      { value: "relayed", label: "Relayed" },
      { value: "released", label: "Released" },
    ];
    return html`<form class="row" @submit=${onSubmit(() => apply(protocol, draft))}>
      ${segmented(`How ${protocol.id} is served`, modes, draft.mode, (mode) => edit({ mode }))}
      <input class="mono number" inputmode="numeric" aria-label=${`Port of ${protocol.id}`} placeholder="any" ?disabled=${draft.mode === "released"} .value=${draft.port} @input=${act((event) => edit({ port: inputOf(event).value }))}>
      <input class="mono grow" aria-label=${`Server of ${protocol.id}`} spellcheck="false" placeholder=${draft.mode === "hosted" ? "our own server" : "host:port"} ?disabled=${draft.mode === "hosted"}
        .value=${draft.mode === "hosted" ? "" : draft.upstream} @input=${act((event) => edit({ upstream: inputOf(event).value }))}>
      <button class=${drafts.has(protocol.id) ? "primary" : ""} ?disabled=${!drafts.has(protocol.id)}>Apply</button>
    </form>${draft.error ? html`<p class="alert" role="alert">${draft.error}</p>` : nothing}`;
  }

  /** @param {Protocol} protocol */
  function row(protocol) {
    const { id, title, tcpPort, upstream } = protocol;
    return html`<li data-protocol=${id}>
      <div><a href=${`manual/protocols/${id}`} target="_blank"><code>${id}</code></a> <span class=${tcpPort ? "badge good" : "badge"}>${tcpPort ?? "no port"}</span>
        <p class="muted">${title}${upstream ? html`, relayed to <code>${upstream}</code>` : nothing}</p></div>
      ${site.info.key ? html`<div class="stack">${controls(protocol)}</div>` : nothing}
      <div class="how">${tcpPort ? connectHint(protocol) : nothing}</div>
    </li>`;
  }

  const setChat = (/** @type {boolean} */ on) =>
    request("api/chat", { method: "PUT", body: JSON.stringify({ on }) })
      .then(refreshSite)
      .then(redraw, showError);
  const chatSwitch = () => toggle(`Chat in xmpp rooms is ${site.info.chat ? "on" : "off"}`, site.info.chat, setChat);
  return {
    render: () => html`<section class="page roomy">
      <div class="row"><h2 class="grow">Ports</h2>${site.info.key ? chatSwitch() : nothing}</div>
      <p class="muted">${site.info.key ? "Release a port that your own server wants, or relay it to watch your own client and server talk." : "Open the link with the key to release, move or relay a port."}</p>
      <ul class="card plain port-list">${site.protocols.map(row)}</ul>
    </section>`,
  };
}
