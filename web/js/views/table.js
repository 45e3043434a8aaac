/** @import { Game } from "../game.js" */
/** @import { Timeline } from "../traffic/timeline.js" */
/** @import { Scene } from "../types.js" */
import { html, nothing } from "../../vendor/lit-html.js";
import { BLANK, board, boardKey, glyph } from "../board.js";
import { act } from "../controls.js";
import { redraw } from "../screen.js";
import { clickerKey } from "../traffic/faults.js";

// The board with its headline, as the play, watch and lesson views all show it.

/** @type {Record<string, string>} */
const HEADLINES = {
  win: "You win",
  loss: "You lose",
  draw: "A draw",
  connecting: "Connecting",
  waiting: "Waiting for an opponent",
  paused: "Paused: your opponent left",
  over: "Game over",
};
/** @type {Record<string, string>} */
const ONLOOKERS = {
  ...HEADLINES,
  win: "The client wins",
  loss: "The client loses",
  connecting: "No game yet",
  paused: "Paused",
};

/** @param {Scene} scene @param {Game | null} game */
function isSpectator(scene, game) {
  const around = game?.state?.surroundings;
  return !scene.you && Boolean(around?.occupants.some((one) => one.role));
}

/** @param {Scene} scene @param {Game | null} game @param {boolean} demo */
function seat(scene, game, demo) {
  if (!scene.you) return isSpectator(scene, game) ? "You are watching" : nothing;
  return html`${demo ? "Bot against bot. " : ""}${game && !demo ? "You play" : "The client plays"} ${glyph(scene.you)}`;
}

/**
 * The scene at the moment shown: the selected one, or else the player's own or the flow's latest.
 * @param {Timeline | null | undefined} timeline
 * @param {Game | null} game
 * @returns {Scene}
 */
function sceneOf(timeline, game) {
  const now = game?.state ?? timeline?.latest()?.scene ?? BLANK;
  return timeline?.selected
    ? (timeline.latest()?.scene ?? { ...BLANK, rows: now.rows, cols: now.cols, board: ".".repeat(now.board.length) })
    : now;
}

/** For someone who has no side: marks, and not "you". @param {Scene} scene */
function neutralHeadline({ board, line, phase, lastMove, result, you, yourTurn }) {
  if (line.length > 0) return `${board[line[0] - 1]} wins`;
  if (phase !== "playing") return result === "draw" ? HEADLINES.draw : ONLOOKERS[phase];
  if (yourTurn) return `${you} to move`;
  const lead = board.split("X").length - board.split("O").length;
  if (lead !== 0) return `${lead > 0 ? "O" : "X"} to move`;
  const last = lastMove ? board[lastMove - 1] : you;
  return { X: "O to move", O: "X to move" }[last ?? ""] ?? "A game is on";
}

/** @param {Scene} scene @param {Game | null} game @param {boolean} demo */
function headline(scene, game, demo) {
  if (!game)
    return ONLOOKERS[scene.result ?? scene.phase] ?? (scene.yourTurn ? "The client's turn" : "Waiting for the server");
  if (scene === game.state || !game.state) {
    if (game.reconnecting) return "Reconnecting";
    if (game.failure && !scene.result) return "No connection";
    if (game.state?.waiting) return HEADLINES.waiting;
    // Some protocols say nothing between the pairing and the other player's first move.
    if (game.state?.opponent && scene.phase === "waiting") return "Their turn";
    if (game.state?.actions.includes("accept-draw")) return "A draw?";
    if (
      game.state?.surroundings &&
      !game.state.surroundings.room &&
      !game.state.manual &&
      game.timeline?.tab === "room"
    )
      return "Pick a room";
    if (game.state?.manual && scene.phase === "connecting") return "You speak the protocol";
  }
  if (demo || isSpectator(scene, game)) return neutralHeadline(scene);
  return HEADLINES[scene.result ?? scene.phase] ?? (scene.yourTurn ? "Your turn" : "Their turn");
}

/**
 * @param {Timeline | null | undefined} timeline
 * @param {Game | null} game null for an onlooker
 * @param {unknown} [subtitle]
 * @param {boolean} [demo] whether a bot makes this player's moves
 */
export function table(timeline, game, subtitle = nothing, demo = false) {
  const scene = sceneOf(timeline, game);
  const state = game?.state;
  const playable = Boolean(state?.yourTurn && !state.manual && !game?.closed && scene.board === state.board);
  const text = headline(scene, game, demo);
  const choose = (/** @type {number} */ cell) => {
    if (scene.board[cell - 1] !== ".") {
      timeline?.showMove(cell);
    } else if (playable) {
      timeline?.goLive();
      game?.send({ type: "move", cell });
    }
    redraw();
  };
  const busy = /^(Waiting|Connecting|Reconnecting|Their)/.test(text);
  return html`<div class="headline ${scene.result ?? ""}">
      <div role="status">
        <span class="visually-hidden">${scene.lastMove ? `${scene.board[scene.lastMove - 1]} on cell ${scene.lastMove}.` : ""}</span>
        <h2 class=${busy ? "busy" : ""}>${text}</h2>
      </div>
      <p class="muted">${seat(scene, game, demo)} ${subtitle}${scene.board.length > 9 ? ` · ${scene.strike} in a row` : ""}</p>
      ${timeline?.selected && timeline.selected !== timeline.all.at(-1) ? html`<button type="button" class="chip past" @click=${act(() => timeline.goLive())}>Looking back · return to now</button>` : nothing}
    </div>
    ${board(scene, playable, choose)}`;
}

/**
 * @param {KeyboardEvent} event
 * @param {Timeline | null | undefined} timeline
 * @param {Game | null} game
 */
export function tableKey(event, timeline, game) {
  return (timeline ? clickerKey(event, timeline) : false) || boardKey(event, sceneOf(timeline, game));
}
