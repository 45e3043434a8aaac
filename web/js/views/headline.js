/** @import { Game } from "../game.js" */
/** @import { Scene } from "../types.js" */
import { site } from "../api.js";

/** @typedef {{text: string, busy?: boolean, bad?: boolean}} Headline */

/** @type {Record<string, Headline>} */
const PLAYERS = {
  win: { text: "You win" },
  loss: { text: "You lose" },
  draw: { text: "A draw" },
  connecting: { text: "Connecting", busy: true },
  waiting: { text: "Waiting for an opponent", busy: true },
  paused: { text: "Paused: your opponent left" },
  over: { text: "Game over" },
};
/** @type {Record<string, Headline>} */
const WATCHERS = {
  ...PLAYERS,
  win: { text: "The client wins" },
  loss: { text: "The client loses" },
  connecting: { text: "No game yet" },
  paused: { text: "Paused" },
};
const THEIR_TURN = { text: "Their turn", busy: true };

/** By the code of a failure. With any other, no server was reached. @type {Record<string, string>} */
const FAILURES = {
  illegal: "The server broke a rule",
  "wrong-protocol": "Not this protocol",
  silent: "The server is silent",
  closed: "The server hung up",
  login: "The login failed",
  "opponent-left": "Your opponent left",
  removed: "The game was stopped",
  replaced: "Open in another tab",
  full: "The server is full",
  forbidden: "Not allowed",
  "bad-request": "This game cannot start",
  "too-large": "Your message is too long",
};

/** @param {Game} game @returns {Headline} */
function failureHeadline({ failureCode, timeline }) {
  // The bytes do not show what the server would have done without our fault.
  const hadFault = timeline?.own.entries.some(
    (entry) => (entry.type === "fault" && entry.harmful) || (failureCode === "silent" && timeline.fateOf(entry)),
  );
  if (hadFault && ["illegal", "wrong-protocol", "silent", "closed"].includes(failureCode))
    return { text: "Stopped after a fault", bad: true };
  return {
    text: FAILURES[failureCode] ?? (timeline && !failureCode ? "Connection lost" : "No connection"),
    bad: failureCode !== "opponent-left",
  };
}

/** @param {Scene} scene @param {Game | null} game */
export function isSpectator(scene, game) {
  const around = game?.state?.surroundings;
  return !scene.you && Boolean(around?.occupants.some((one) => one.role));
}

/** For someone who has no side: marks, and not "you". @param {Scene} scene @returns {Headline} */
function neutralHeadline({ board, line, phase, result, next }) {
  if (line.length > 0) return { text: `${board[line[0] - 1]} wins` };
  if (phase !== "playing") return result === "draw" ? PLAYERS.draw : WATCHERS[phase];
  return { text: `${next} to move` };
}

/** What the connection has to say now, ahead of the scene. @param {Scene} scene @param {Game} game @returns {Headline | null} */
function connectionHeadline(scene, game) {
  const { state } = game;
  if (game.reconnecting) return { text: "Reconnecting", busy: true };
  if (game.failure && !scene.result) return failureHeadline(game);
  if (state?.waiting) return PLAYERS.waiting;
  // Some protocols say nothing between the pairing and the other player's first move.
  if (state?.opponent && scene.phase === "waiting") return THEIR_TURN;
  if (state?.actions.includes("accept-draw")) return { text: "A draw?" };
  if (state?.surroundings && !state.surroundings.room && !state.manual && game.timeline?.tab === "room")
    return { text: "Pick a room" };
  return state?.manual && scene.phase === "connecting" ? { text: "You speak the protocol" } : null;
}

/**
 * @param {Scene} scene
 * @param {Game | null} game null for a watcher
 * @param {{demo: boolean, isNow: boolean, hasEnded: boolean, isRejected: boolean}} moment
 * @returns {Headline}
 */
export function headline(scene, game, { demo, isNow, hasEnded, isRejected }) {
  if (isRejected && !(game && isNow)) return { text: "This board does not fit", bad: true };
  if (!game) {
    if (isNow && !scene.result && hasEnded) return { text: "Connection closed" };
    if (isNow && !scene.result && site.gone) return { text: "Connection lost", bad: true };
    return (
      WATCHERS[scene.result ?? scene.phase] ??
      (scene.yourTurn ? { text: "The client's turn" } : { text: "Waiting for the server", busy: true })
    );
  }
  const status = isNow ? connectionHeadline(scene, game) : null;
  if (status) return status;
  if (demo || isSpectator(scene, game)) return neutralHeadline(scene);
  return PLAYERS[scene.result ?? scene.phase] ?? (scene.yourTurn ? { text: "Your turn" } : THEIR_TURN);
}
