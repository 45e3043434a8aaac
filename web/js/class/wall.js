/** @import { Player } from "../types.js" */
import { repeat } from "../../vendor/directives/repeat.js";
import { html } from "../../vendor/lit-html.js";
import { getJson, poll, site } from "../api.js";
import { search, toggle } from "../controls.js";
import { counted } from "../format.js";
import { afterDraw, redraw, rem } from "../screen.js";
import { layOut, MAX_IN_SIGHT } from "./layout.js";
import { isPlaying, label, tile } from "./tile.js";

const POLL_MILLIS = 700;
/** After the pointer has moved, a crowded wall keeps its order for this long, so that a click gets what it aimed at. */
const STEADY_MILLIS = 2000;

/** These outlive the view, so that coming back from a player's flow finds the wall as it was. @type {Player[]} */
let players = [];
const filter = { text: "", problems: false };
const size = { width: 60, height: 40 };

/** The tiles, with their filter and their count. */
export function wall() {
  let pointedAt = 0;
  /** The places whose tiles come first on a crowded wall. @type {Set<number>} */
  let first = new Set();
  const load = async () => {
    ({ players } = await getJson("api/class/wall"));
    if (Date.now() - pointedAt > STEADY_MILLIS)
      first = new Set(players.filter((one) => one.unseen > 0).map((one) => one.place));
    redraw();
  };
  const fits = (/** @type {Player} */ player) =>
    (!filter.problems || player.problems > 0) &&
    `${label(player)} ${player.protocol}`.toLowerCase().includes(filter.text.trim().toLowerCase());
  /** Players who have gone leave gaps, which a wall that has to scroll cannot afford. */
  const extent = () =>
    (players.at(-1)?.place ?? 0) > MAX_IN_SIGHT ? Math.max(MAX_IN_SIGHT, players.length) : (players.at(-1)?.place ?? 0);

  function measure() {
    const space = document.querySelector(".wall-space")?.getBoundingClientRect();
    if (!space) return;
    const [width, height] = [space.width / rem(), (space.height - 1) / rem()];
    if (width === size.width && height === size.height) return;
    Object.assign(size, { width, height });
    redraw();
  }

  function tiles() {
    const shown = players.filter(fits);
    const keepPlaces = shown.length === players.length && (players.at(-1)?.place ?? 0) <= MAX_IN_SIGHT;
    if (players.length > MAX_IN_SIGHT) shown.sort((a, b) => Number(first.has(b.place)) - Number(first.has(a.place)));
    if (shown.length === 0)
      return html`<p class="card empty">${players.length > 0 ? "No player fits the filter." : "Players appear here as they join, from browsers and from TCP clients."}</p>`;
    const { columns, height, board, beside, text } = layOut(extent(), size.width, size.height);
    const pointed = () => {
      pointedAt = Date.now();
    };
    return html`<div class=${beside ? "wall beside" : "wall"} .style=${`--columns:${columns};--height:${height}rem;--board:${board}rem;--text:${text}rem`} @pointermove=${pointed}>${repeat(
      shown,
      (player) => player.place,
      (player) => tile(player, players, { keepsPlace: keepPlaces, opensProblem: filter.problems, columns }),
    )}</div>`;
  }

  return {
    dispose: poll(load, POLL_MILLIS),
    extent,
    count() {
      const troubled = players.filter((player) => player.unseen > 0).length;
      return html`<h2>${counted(players.length, "player")}</h2>
        ${troubled > 0 ? html`<span class="badge error" title="Players with new problems">! ${troubled}<span class="words"> with new problems</span></span>` : ""}
        <span class="muted grow">${site.gone ? "" : `${players.filter(isPlaying).length} playing`}</span>`;
    },
    controls: () => html`${search("Find a name", filter.text, (text) => Object.assign(filter, { text }))}
      ${toggle("With problems", filter.problems, (problems) => Object.assign(filter, { problems }))}`,
    render() {
      afterDraw(measure);
      return html`<div class="wall-space">${tiles()}</div>`;
    },
  };
}
