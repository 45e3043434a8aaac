/** @import { Side, View } from "../types.js" */
import { html, nothing } from "../../vendor/lit-html.js";
import { getJson, protocolById } from "../api.js";
import { BLANK, picture } from "../board.js";
import { act, inputOf, onSubmit, toggle } from "../controls.js";
import { raw } from "../format.js";
import { href, navigate, redraw } from "../screen.js";

/**
 * @typedef {{from: Side, label: string, summary: string, text: string, hex: string}} Line
 * @typedef {{protocol: string, seat: string, messages: number, bytes: number, roundTrips: number, steps: Line[][]}} Column
 * @typedef {{moves: number[], boards: string[], columns: Column[]}} Rendering
 */

const MEASURES = /** @type {const} */ ([
  ["bytes", "Bytes"],
  ["messages", "Messages"],
  ["roundTrips", "Round trips"],
]);
const MAX_RAW = 28;
const MAX_LINES = 8;

/** One game in every protocol, side by side. @param {URLSearchParams} query @returns {View} */
export function compareView(query) {
  /** @type {Rendering | null} */
  let rendering = null;
  const state = { moves: query.get("moves") ?? "", error: "", whole: false };
  const all = query.has("all");
  const show = (/** @type {boolean} */ every) =>
    navigate(href({ view: "compare", moves: state.moves, ...(every ? { all: "" } : {}) }));
  getJson(`api/compare${href({ protocols: all ? "all" : "", ...(state.moves ? { moves: state.moves } : {}) })}`)
    .then((answer) => {
      rendering = answer;
      state.moves = answer.moves.join(" ");
    })
    .catch((error) => Object.assign(state, { error: error.message }))
    .then(redraw);

  /** @param {Column} column @param {number} step */
  function cell({ protocol, steps }, step) {
    const lines = state.whole || steps[step].length <= MAX_LINES ? steps[step] : steps[step].slice(0, MAX_LINES - 1);
    const more = steps[step].length - lines.length;
    return html`<td>${lines.map(
      (line) =>
        html`<code class="said from-${line.from}" title=${line.summary}><span class="visually-hidden">${line.from}:</span>${
          state.whole || line.hex.length <= 2 * MAX_RAW
            ? raw(line, protocolById(protocol).binary, Infinity)
            : html`<i>${line.label}, ${line.hex.length / 2} B</i>`
        }</code>`,
    )}${more > 0 ? html`<span class="muted">and ${more} more</span>` : nothing}</td>`;
  }

  /** @param {Rendering} shown */
  function grid({ moves, boards, columns }) {
    const totals = MEASURES.map(([measure, label]) => {
      const most = Math.max(...columns.map((column) => column[measure]));
      return html`<tr class="total"><th scope="row">${label}</th>${columns.map(
        (column) =>
          html`<td data-measure=${measure}><span class="share" .style=${`--share:${column[measure] / most}`}></span><b>${column[measure].toLocaleString("en")}</b></td>`,
      )}</tr>`;
    });
    return html`<div class="card compare" role="region" aria-label="Comparison" tabindex="0"><table .style=${`--columns:${columns.length}`}>
      <thead><tr><td></td>${columns.map(({ protocol, seat }) => html`<th scope="col"><code>${protocol}</code> <span class="muted">client is ${seat}</span></th>`)}</tr></thead>
      <tbody>${totals}
        <tr><th scope="row">Set-up</th>${columns.map((column) => cell(column, 0))}</tr>
        ${moves.map((move, i) => html`<tr><th scope="row"><span class="row">${picture({ ...BLANK, board: boards[i], lastMove: move })}Move ${i + 1}</span></th>${columns.map((column) => cell(column, i + 1))}</tr>`)}
      </tbody>
    </table></div>`;
  }

  return {
    render: () => html`<section class="page wide">
      <div class="row">
        <div class="grow"><h2>One game, ${all ? "every protocol" : "six protocols"}</h2>
          <p class="muted">A rendering, not a recording: the real clients and servers ran against each other in memory. One client's connection is shown;
            <span class="who from-client">→ it sends</span>, <span class="who from-server">← it receives</span>.</p></div>
        <form class="row chrome" @submit=${onSubmit(() => show(all))}>
          ${toggle("Described ones too", all, show)}
          ${toggle("Every byte", state.whole, (whole) => Object.assign(state, { whole }))}
          <label class="field"><span>Moves</span><input class="mono" .value=${state.moves} @input=${act((event) => Object.assign(state, { moves: inputOf(event).value }))}></label>
          <button>Render</button>
        </form>
      </div>
      ${state.error ? html`<p class="alert" role="alert">${state.error}</p>` : nothing}
      ${rendering ? grid(rendering) : nothing}
    </section>`,
  };
}
