/** @import { FlowSummary, View } from "../types.js" */
import { html, nothing } from "../../vendor/lit-html.js";
import { site } from "../api.js";
import { picture } from "../board.js";
import { select } from "../controls.js";
import { counted, isFinished, playerName } from "../format.js";
import { href } from "../screen.js";
import { connectMenu } from "./connect.js";
import { flowList } from "./flow-list.js";
import { waitingClients } from "./waiting.js";

/** A game of two people is two flows, and one tile. @param {FlowSummary[]} flows */
function games(flows) {
  const byId = new Map(flows.map((flow) => [flow.id, flow]));
  return flows.toReversed().flatMap((flow) => {
    const other = byId.get(flow.opponent?.flow ?? "");
    const paired = other?.opponent?.flow === flow.id ? other : undefined;
    const neverPlayed = !flow.live && flow.problems === 0 && !flow.scene.board.includes(flow.scene.you ?? "?");
    return flow.source === "check" || flow.source === "capture" || neverPlayed || (paired && paired.id < flow.id)
      ? []
      : [[flow, paired].filter((player) => player !== undefined)];
  });
}

/** @param {FlowSummary[]} players */
function tile(players) {
  const [flow] = players.toSorted((a, b) => b.problems - a.problems);
  const problems = players.reduce((sum, player) => sum + player.problems, 0);
  const few = problems > 99 ? "99+" : problems;
  const finished = players.some(isFinished);
  return html`<a class=${finished ? "card mini ended" : "card mini"} href=${href({ flow: flow.id })}>
    <span class="row"><code class="grow">${[...new Set(players.map((player) => player.protocol))].join(" · ")}</code>
      ${problems > 0 ? html`<span class="badge error" title=${counted(problems, "problem")}>${few} !</span>` : nothing}</span>
    ${flow.protocol === "raw" ? html`<span class="picture bytes">${counted(flow.bytes, "byte")}</span>` : picture(flow.scene)}
    <b>${players.map(playerName).join(" v ")}</b>
    <code class="muted">${finished ? "finished" : (flow.latest ?? "connected")}</code>
  </a>`;
}

/** How to join, and the wall of running games. @returns {View} */
export function classView() {
  const list = flowList("api/flows?recent=20&limit=600", 700);
  const waiting = waitingClients(3);
  const { addresses } = site.info;
  const join = { address: addresses[0] };
  const short = (/** @type {string} */ address) => address.replace(/^http:\/\/|\/$/g, "");

  const networks = () =>
    addresses.length > 1
      ? html`<div class="chrome">${select(
          "Network",
          addresses.map((value) => ({ value, label: short(value) })),
          join.address,
          (address) => Object.assign(join, { address }),
        )}</div>`
      : nothing;

  const invitation = () =>
    join.address
      ? html`<h2>Join in</h2>
          <img class="qr" alt=${`QR code for ${join.address}`} src=${`api/qr.svg${href(join)}`}>
          <p class="address">${short(join.address)}</p>
          ${networks()}`
      : html`<h2>Let the class in</h2>
          <p>No other machine can reach this page. Start Tictacwire again with</p>
          <p><code class="port">--host 0.0.0.0</code></p>
          <p>on the room's network, or with <code>--public-url</code> behind a proxy. A QR code then appears here.</p>`;

  return {
    render() {
      const running = games(list.shown()).toSorted((a, b) => Number(a.some(isFinished)) - Number(b.some(isFinished)));
      const wall = running.length > 24 ? "wall crowded" : "wall";
      return html`<div class="classroom">
        <section class="card join" aria-label="Joining">
          ${invitation()}
          <div class="ports">${site.protocols.filter((protocol) => protocol.tcpPort).map((protocol) => connectMenu(protocol, `${protocol.id} ${protocol.tcpPort}`))}</div>
          <a class="button chrome" href=${href({ protocol: "toenail", opponent: "bot", pace: "900" })}>Run a bot-against-bot demo</a>
        </section>
        <section class="wall-space" aria-label="Wall">
          <div class="row"><h2 class="grow">${counted(running.length, "game")}</h2><div class="row chrome">${list.controls()}</div></div>
          ${waiting.render()}
          ${running.length > 0 ? html`<div class=${wall}>${running.map(tile)}</div>` : html`<p class="card empty">Games appear here as they begin, from browsers and from TCP clients.</p>`}
        </section>
      </div>`;
    },
    dispose() {
      list.dispose();
      waiting.dispose();
    },
  };
}
