/** @import { PlayState, View } from "../types.js" */
import { html, nothing } from "../../vendor/lit-html.js";
import { protocolById, site } from "../api.js";
import { act, inputOf } from "../controls.js";
import { Game } from "../game.js";
import { href, redraw, share } from "../screen.js";
import { composer } from "../traffic/composer.js";
import { trafficPanel } from "../traffic/panel.js";
import { setupBar } from "./setup.js";
import { table, tableKey } from "./table.js";
import { waitingClients } from "./waiting.js";

const MAX_PACE = 3000;
const SCORES = /** @type {const} */ ([
  ["win", "Won"],
  ["draw", "Drawn"],
  ["loss", "Lost"],
]);

/** @returns {Record<string, number>} */
const score = () => ({ win: 0, draw: 0, loss: 0, ...JSON.parse(sessionStorage.getItem("score") ?? "{}") });

/** @param {URLSearchParams} query @returns {View} */
export function playView(query) {
  const protocol = protocolById(query.get("protocol"));
  const waiting = waitingClients(1);
  const server = () => sessionStorage.getItem(`server.${protocol.id}`) ?? "";
  let nextDemo = 0;
  let game = connect();

  function connect() {
    return new Game(
      {
        ...Object.fromEntries(query),
        protocol: protocol.id,
        name: localStorage.getItem("name") ?? "",
        server: server(),
      },
      changed,
    );
  }

  /** @param {PlayState} state @param {PlayState | null} before */
  function changed({ result }, before) {
    if (!result || before?.result) return;
    if (query.has("pace")) nextDemo = window.setTimeout(restart, 1000 + 2 * Number(query.get("pace")));
    else sessionStorage.setItem("score", JSON.stringify({ ...score(), [result]: score()[result] + 1 }));
  }

  function restart() {
    const { tab = "" } = game.timeline ?? {};
    clearTimeout(nextDemo);
    game.leave();
    game = connect();
    game.openTab = tab;
    redraw();
  }

  function playAgain() {
    if (!game.state?.again || game.closed) return restart();
    game.timeline?.goLive();
    game.send({ type: "again" });
  }

  /** Keeps a setting in the URL without starting a new game. @param {string} name @param {string} value */
  function remember(name, value) {
    if (value) query.set(name, value);
    else query.delete(name);
    history.replaceState(null, "", href(query));
  }

  /** @param {boolean} on */
  function setManual(on) {
    remember("manual", on ? "on" : "");
    if (game.closed) restart();
    else game.send({ type: "manual", on });
  }

  /** A name is given when a connection opens, so it waits for the next game if this one has begun. */
  function renamed() {
    if (!game.state?.opponent && !game.state?.board.includes(game.state.you ?? "?")) restart();
  }

  function opponent() {
    const other = game.state?.opponent;
    if (!game.state?.you) return nothing;
    if (other) return html`against <b>${other.name || "a person"}</b> on <code>${other.protocol}</code>`;
    if (query.get("opponent") === "human" || query.has("invite")) return nothing;
    const upstream = server() || protocol.upstream;
    return upstream && protocol.players === 1
      ? html`against <code>${upstream}</code>`
      : `against the ${query.get("level") ?? site.info.level} bot`;
  }

  function invitation() {
    const invite = query.get("invite");
    if (!invite || !game.state?.waiting || game.closed) return nothing;
    // On a server that is not ours, both have to speak its protocol.
    const link = href(server() || protocol.upstream ? query : { invite });
    return html`<div class="row invite"><input class="mono grow" readonly aria-label="Invite link" .value=${new URL(link, document.baseURI).href} @focus=${(/** @type {Event} */ event) => inputOf(event).select()}>
      <button type="button" class="primary" @click=${() => share(link)}>Copy invite</button></div>`;
  }

  function paceSlider() {
    const setPace = (/** @type {Event} */ event) => {
      const millis = MAX_PACE - Number(inputOf(event).value);
      remember("pace", String(millis));
      if (!game.closed) game.send({ type: "pace", millis });
    };
    return html`<label class="field grow"><span>Pace</span><input type="range" class="grow" min="0" max=${MAX_PACE - 100} step="100" .value=${String(MAX_PACE - Number(query.get("pace")))} @change=${setPace}></label>`;
  }

  function footer() {
    const over = Boolean(game.state?.result);
    const tally = score();
    return html`<div class="row game-footer chrome">
      ${query.has("pace") ? paceSlider() : html`<dl class="score grow" aria-label="Score">${SCORES.map(([result, label]) => html`<div><dt>${label}</dt><dd data-score=${result}>${tally[result]}</dd></div>`)}</dl>`}
      <button type="button" class=${over || game.failure ? "primary" : ""} @click=${act(playAgain)}>${over ? "Play again" : game.failure ? "Try again" : "New game"}</button>
    </div>`;
  }

  return {
    render: () => html`${setupBar(query, restart, renamed)}${waiting.render()}
      <div class="stage">
        <section class="card game" aria-label="Game">
          ${table(game.timeline, game, opponent())}
          ${game.failure ? html`<p class="alert" role="alert">${game.failure}</p>` : nothing}
          ${invitation()}${footer()}
        </section>
        ${trafficPanel(game.timeline, () => composer(game, protocol, setManual))}
      </div>`,
    key: (event) => tableKey(event, game.timeline, game),
    dispose() {
      clearTimeout(nextDemo);
      waiting.dispose();
      game.leave();
    },
  };
}
