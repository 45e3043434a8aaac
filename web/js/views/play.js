/** @import { PlayState, View } from "../types.js" */
import { html, nothing } from "../../vendor/lit-html.js";
import { protocolById, site } from "../api.js";
import { act, inputOf } from "../controls.js";
import { Game } from "../game.js";
import { href, redraw, share } from "../screen.js";
import { composer } from "../traffic/composer.js";
import { invitations, roomTab } from "./room.js";
import { setupBar } from "./setup.js";
import { stage } from "./stage.js";
import { table, tableKey } from "./table.js";
import { waitingClients } from "./waiting.js";

const MAX_PACE = 3000;
const ACTIONS = { "offer-draw": "Offer a draw", resign: "Resign", "accept-draw": "Accept", "decline-draw": "Play on" };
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
  let hasActions = false;
  const isRaw = protocol.kind === "raw";
  const browses = query.get("entry") === "rooms";
  let game = connect();
  game.openTab = (isRaw && "type") || (browses && "room") || "";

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
  function changed({ result, you }, before) {
    if (!result || before?.result) return;
    if (!you) return;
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
    const rival = game.state?.surroundings?.occupants.find(
      (one) => one.role && one.nick !== game.state?.surroundings?.nick,
    );
    if (!game.state?.you || query.has("pace")) return nothing;
    if (!other && rival && rival.nick !== "bot" && !server() && !protocol.upstream)
      return html`against <b>${rival.nick}</b>`;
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

  function actions() {
    const possible = game.closed || query.has("pace") ? [] : (game.state?.actions ?? []);
    const buttons = Object.entries(ACTIONS)
      .filter(([action]) => possible.includes(action))
      .map(
        ([action, label]) =>
          html`<button type="button" class="chip" @click=${() => game.act(action)}>${label}</button>`,
      );
    if (possible.includes("accept-draw"))
      return html`<div class="row offer"><span class="grow">Your opponent offers a draw.</span>${buttons}</div>`;
    // The row keeps its height between turns, so that the board does not jump.
    hasActions ||= buttons.length > 0;
    return hasActions ? html`<div class="row actions chrome">${buttons}</div>` : nothing;
  }

  const failure = () => (game.failure ? html`<p class="alert" role="alert">${game.failure}</p>` : nothing);

  function rawStage() {
    if (!game.timeline)
      return html`<section class="card empty"><h2>Relay any TCP protocol</h2>
        <p>Name a server above, or relay <code>raw</code> to one under <a href=${href({ view: "ports" })}>Ports</a>. Then type to it, and watch every byte.</p>
        ${server() || protocol.upstream ? failure() : nothing}</section>`;
    return html`${game.closed ? html`<div class="row offer"><span class="grow">${game.failure}</span><button type="button" class="primary" @click=${act(restart)}>Connect again</button></div>` : nothing}
      ${stage(null, game.timeline, tabs())}`;
  }

  const tabs = () => [
    ...roomTab(game),
    { id: "type", label: "Type it yourself", draw: () => composer(game, protocol, setManual) },
  ];

  function footer() {
    const fresh = game.failure ? "Try again" : "New game";
    const over = Boolean(game.state?.result);
    const tally = score();
    return html`<div class="row game-footer chrome">
      ${query.has("pace") ? paceSlider() : html`<dl class="score grow" aria-label="Score">${SCORES.map(([result, label]) => html`<div><dt>${label}</dt><dd data-score=${result}>${tally[result]}</dd></div>`)}</dl>`}
      <button type="button" class=${over || game.failure ? "primary" : ""} @click=${act(playAgain)}>${over ? "Play again" : fresh}</button>
    </div>`;
  }

  return {
    render: () => html`${setupBar(query, restart, renamed)}${waiting.render()}
      ${isRaw ? rawStage() : stage(html`${table(game.timeline, game, opponent(), query.has("pace"))}${failure()}${actions()}${invitations(game)}${invitation()}${footer()}`, game.timeline, tabs())}`,
    key: (event) => tableKey(event, game.timeline, game),
    dispose() {
      clearTimeout(nextDemo);
      waiting.dispose();
      game.leave();
    },
  };
}
