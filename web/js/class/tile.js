/** @import { Player } from "../types.js" */
import { html, nothing } from "../../vendor/lit-html.js";
import { site } from "../api.js";
import { picture } from "../board.js";
import { counted } from "../format.js";
import { href } from "../screen.js";

/** @type {Record<string, string>} */
const NAMELESS = { browser: "Guest", tcp: "TCP client", websocket: "Script", practice: "Practice" };
/** @type {Record<string, string>} */
const RESULTS = { win: "won", loss: "lost", draw: "draw" };

const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
ruler.font = `600 100px ${getComputedStyle(document.documentElement).fontFamily}`;

/** @param {string} name */
function widthInEms(name) {
  return (ruler.measureText(name).width / 100 + 0.3).toFixed(1);
}

/** @param {Player} player */
export function label({ name, namesake, source, place }) {
  if (!name) return `${NAMELESS[source]} ${place}`;
  return namesake > 1 ? `${name} (${namesake})` : name;
}

/** @param {Player} player */
export const isPlaying = ({ connected, waiting, scene, opponent }) =>
  !site.gone &&
  connected &&
  !waiting &&
  (scene.phase === "playing" || (opponent !== null && scene.phase === "waiting"));

/** @param {Player} player @param {Player[]} all */
function status(player, all) {
  const { away, connected, waiting, scene, opponent } = player;
  if (site.gone) return "unknown";
  if (away) return "away";
  if (scene.result) return RESULTS[scene.result];
  if (!connected) return "ended";
  if (isPlaying(player)) {
    const other = opponent && all.find((one) => one.flow === opponent.flow);
    return other ? `v ${label(other)}` : "playing";
  }
  return waiting ? "waiting" : ({ connecting: "connected", over: "finished" }[scene.phase] ?? scene.phase);
}

/**
 * @param {Player} player
 * @param {Player[]} all
 * @param {object} how
 * @param {boolean} how.keepsPlace whether it stands at its own place, and not just after the tile before it
 * @param {boolean} how.opensProblem whether a problem that has been seen is opened too
 * @param {number} how.columns
 */
export function tile(player, all, { keepsPlace, opensProblem, columns }) {
  const { place, protocol, scene, unseen, problems, problemFlow, problem, pinned, bytes } = player;
  const name = label(player);
  /** @type {Record<string, string>} */
  const target =
    problemFlow && (unseen > 0 || opensProblem) ? { flow: problemFlow, problem: "first" } : { flow: player.flow };
  const area = keepsPlace ? `grid-area:${Math.ceil(place / columns)}/${((place - 1) % columns) + 1};` : "";
  const badge =
    unseen > 0
      ? html`<span class="count">${unseen > 99 ? "99+" : unseen}<span class="visually-hidden"> new: ${problem}</span></span>`
      : nothing;
  return html`<a class="card mini ${unseen > 0 ? "troubled" : ""} ${isPlaying(player) ? "" : "ended"} ${player.away ? "away" : ""}" data-place=${place}
      .style=${`${area}--ems:${widthInEms(name)}`} href=${href({ ...target, from: "class" })}
      title=${[name, counted(player.games, "game"), problems > 0 && counted(problems, "problem"), problem].filter(Boolean).join(" · ")}>
    ${protocol === "raw" ? html`<span class="picture bytes" aria-hidden="true">⇄</span>` : picture(scene)}
    <span class="caption"><b class="player">${name}</b><span class="state">${pinned ? "pinned · " : ""}${protocol === "raw" ? counted(bytes, "byte") : status(player, all)} · ${protocol}</span></span>
    ${badge}
  </a>`;
}
