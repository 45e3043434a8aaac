/** @import { View } from "../types.js" */
import { html, nothing } from "../../vendor/lit-html.js";
import { site } from "../api.js";
import { act, inputOf } from "../controls.js";
import { href, navigate } from "../screen.js";
import { composer } from "../traffic/composer.js";
import { stage } from "../views/stage.js";
import { table, tableKey } from "../views/table.js";
import { waitingClients } from "../views/waiting.js";
import { failure, notes, offer } from "./notes.js";
import { roomTab } from "./room.js";
import { gameKey, running, Session, score } from "./session.js";
import { setup, setupSummary } from "./setup.js";

const MAX_PACE = 3000;
const ACTIONS = { "offer-draw": "Offer a draw", resign: "Resign" };
const SCORES = /** @type {const} */ ([
  ["win", "Won"],
  ["draw", "Drawn"],
  ["loss", "Lost"],
]);

/** @param {Session} session */
function opponent({ game, isDemo, wantsPerson, server, protocol, settings }) {
  const other = game.state?.opponent;
  const around = game.state?.surroundings;
  const otherPlayer = around?.occupants.find((one) => one.role && one.nick !== around.nick);
  const upstream = server || protocol.upstream;
  if (!game.state?.you || isDemo) return nothing;
  if (!other && otherPlayer && otherPlayer.nick !== "bot" && !upstream) return html`against <b>${otherPlayer.nick}</b>`;
  if (other) return html`against <b>${other.name || "a person"}</b> on <code>${other.protocol}</code>`;
  if (wantsPerson) return nothing;
  return upstream && protocol.players === 1
    ? html`against <code>${upstream}</code>`
    : `against the ${settings.level ?? site.info.level} bot`;
}

/** @param {Session} session */
function paceSlider(session) {
  const setPace = (/** @type {Event} */ event) => {
    const millis = MAX_PACE - Number(inputOf(event).value);
    session.remember("pace", String(millis));
    if (!session.game.closed) session.game.send({ type: "pace", millis });
  };
  return html`<label class="field grow"><span>Pace</span><input type="range" class="grow" min="0" max=${MAX_PACE - 100} step="100" .value=${String(MAX_PACE - Number(session.query.get("pace")))} @change=${setPace}></label>`;
}

/** The score, or in its place what the player can do beside moving. @param {Session} session */
function scoreOrActions({ game }) {
  const counts = score();
  const possible = Object.entries(ACTIONS).filter(([action]) => !game.closed && game.state?.actions.includes(action));
  return possible.length > 0
    ? html`<span class="row grow actions">${possible.map(([action, label]) => html`<button type="button" class="chip" @click=${() => game.act(action)}>${label}</button>`)}</span>`
    : html`<dl class="score grow" aria-label="Score">${SCORES.map(([result, label]) => html`<div><dt>${label}</dt><dd data-score=${result}>${counts[result]}</dd></div>`)}</dl>`;
}

/** @param {Session} session */
function ownTabs(session) {
  const setManual = (/** @type {boolean} */ on) => {
    session.remember("manual", on ? "on" : "");
    if (session.game.closed) session.restart();
    else session.game.send({ type: "manual", on });
  };
  return [
    ...roomTab(session.game),
    { id: "type", label: "Type it yourself", draw: () => composer(session.game, session.protocol, setManual) },
  ];
}

/** @param {Session} session */
function rawStage(session) {
  const { game } = session;
  if (!game.timeline)
    return html`<section class="card empty"><h2>Relay any TCP protocol</h2>
      <p>Name a server in the set-up, or relay <code>raw</code> to one under <a href=${href({ view: "ports" })}>Ports</a>. Then type to it, and watch every byte.</p>
      ${session.server || session.protocol.upstream ? failure(session) : nothing}</section>`;
  return html`${game.closed ? offer(game.failure, html`<button type="button" class="primary" @click=${() => session.restart()}>Connect again</button>`) : nothing}
    ${stage(null, game.timeline, ownTabs(session))}`;
}

function endSession() {
  running.session?.leave();
  running.session = null;
}

/** @param {URLSearchParams} query @returns {View} */
export function playView(query) {
  /** What happens if the player agrees to end another person's game. @type {(() => void) | null} */
  let unconfirmed = null;
  if (running.session && gameKey(running.session.query) !== gameKey(query)) {
    if (running.session.hasPersonWaiting) {
      history.replaceState(null, "", running.session.href);
      unconfirmed = () => {
        endSession();
        navigate(href(query));
      };
    } else {
      endSession();
    }
  }
  running.session ??= new Session(query);
  const { session } = running;
  const waiting = session.joined ? null : waitingClients(1);
  const fold = { open: false };

  /** @param {boolean} leaves */
  const answer = (leaves) =>
    act(() => {
      const leave = unconfirmed;
      unconfirmed = null;
      if (leaves) leave?.();
    });

  function newGame() {
    if (session.hasPersonWaiting) unconfirmed = () => session.restart();
    else session.playAgain();
  }

  function footer() {
    const { failure } = session.game;
    const fresh = failure ? "Try again" : "New game";
    const over = session.isOver;
    if (unconfirmed)
      return html`<div class="row game-footer" role="alert"><span class="grow question">Leave this game?</span>
        <button type="button" @click=${answer(true)}>Leave</button><button type="button" class="primary" @click=${answer(false)}>Stay</button></div>`;
    return html`<div class="row game-footer">${session.isDemo ? paceSlider(session) : scoreOrActions(session)}
      <button type="button" class=${over || failure ? "primary" : ""} @click=${act(newGame)}>${over ? "Play again" : fresh}</button>
    </div>`;
  }

  function gameStage() {
    const { game } = session;
    return stage(
      html`${table(game.timeline, game, opponent(session), session.isDemo)}<div class="notes">${notes(session)}</div>${footer()}`,
      game.timeline,
      ownTabs(session),
    );
  }

  return {
    hasBoard: true,
    bar: () =>
      html`<button type="button" class="grow unfold" aria-expanded=${fold.open} @click=${act(() => Object.assign(fold, { open: !fold.open }))}><span class="visually-hidden">Set-up: </span><span>${setupSummary(session)}</span></button>`,
    render: () => html`${session.protocol.kind === "raw" ? rawStage(session) : gameStage()}
      <section class=${fold.open ? "setup chrome open" : "setup chrome"} aria-label="Choose a game">${setup(session)}${waiting?.render()}</section>`,
    key: (event) => tableKey(event, session.game.timeline, session.game),
    dispose() {
      waiting?.dispose();
      // The teacher's link opens on a game, which should not appear on the wall just for that.
      const onlyVisited =
        site.info.key && !session.wantsPerson && session.isUntouched && session.protocol.kind !== "raw";
      if (running.session === session && (session.isDemo || onlyVisited)) endSession();
    },
  };
}
