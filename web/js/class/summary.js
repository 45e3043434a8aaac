/** @import { Side, View } from "../types.js" */
import { html, nothing } from "../../vendor/lit-html.js";
import { getJson, poll, request, site } from "../api.js";
import { act } from "../controls.js";
import { counted, ruleLink } from "../format.js";
import { beat } from "../heartbeat.js";
import { href, navigate, redraw, showError } from "../screen.js";

/**
 * @typedef {{protocol: string, flows: number, games: number, messages: number, bytes: number}} Totals
 * @typedef {{rule: string, ruleText: string, side: Side, players: number, count: number, flow: string}} CommonProblem
 * @typedef {{since: number, players: number, games: number, protocols: Totals[], problems: CommonProblem[], uncounted: number}} Summary
 */

const MEASURES = /** @type {const} */ ([
  ["games", "Games"],
  ["messages", "Messages"],
  ["bytes", "Bytes"],
]);
/** As many as fit a projector. */
const MAX_PROBLEMS = 5;

/** @param {Summary} summary */
function headlines({ players, games, protocols }) {
  const sum = (/** @type {"messages" | "bytes"} */ measure) =>
    protocols.reduce((total, row) => total + row[measure], 0);
  const figures = { Players: players, Games: games, Messages: sum("messages"), Bytes: sum("bytes") };
  return html`<dl class="figures">${Object.entries(figures).map(([name, value]) => html`<div class="card"><dt>${name}</dt><dd>${value.toLocaleString("en")}</dd></div>`)}</dl>`;
}

/** @param {Totals[]} protocols */
function byProtocol(protocols) {
  const most = (/** @type {"games" | "messages" | "bytes"} */ measure) =>
    Math.max(1, ...protocols.map((row) => row[measure]));
  return html`<table><thead><tr><th scope="col">Protocol</th>${MEASURES.map(([, name]) => html`<th scope="col">${name}</th>`)}</tr></thead>
    <tbody>${protocols.map(
      (row) =>
        html`<tr class="total"><th scope="row"><code>${row.protocol}</code></th>${MEASURES.map(
          ([measure]) =>
            html`<td data-measure=${measure}><span class="share" .style=${`--share:${row[measure] / most(measure)}`}></span><b>${row[measure].toLocaleString("en")}</b></td>`,
        )}</tr>`,
    )}</tbody></table>`;
}

/** @param {CommonProblem} problem */
const problemRow = ({ rule, ruleText, side, players, count, flow }) => html`<li>
  <span class="badge error">${counted(players, "player")}</span>
  <span>${ruleLink(rule, ruleText)} <span class="muted">Broken by the <code>${rule.split(".")[0]}</code> ${side}, ${counted(count, "time")}.</span> <a href=${href({ flow, problem: "first", from: "class" })}>Example</a></span>
</li>`;

/** What the class has done. @returns {View} */
export function summaryView() {
  /** @type {Summary | null} */
  let summary = null;
  const restart = { asked: false };
  const load = async () => {
    summary = await getJson("api/class/summary");
    redraw();
  };
  const startAnew = () =>
    request("api/class", { method: "DELETE" })
      .then(beat)
      .then(() => navigate(href({ view: "class" })), showError);
  const ask = (/** @type {boolean} */ asked) => act(() => Object.assign(restart, { asked }));
  const restartButtons = () =>
    restart.asked
      ? html`<span>Clear the wall and these totals?</span><button type="button" @click=${startAnew}>Clear them</button><button type="button" @click=${ask(false)}>Keep them</button>`
      : html`<button type="button" class="chrome" @click=${ask(true)}>Start a new class</button>`;

  /** @param {Summary} shown */
  const body = (shown) => html`${headlines(shown)}
    <div class="columns">
      <section class="card pad"><h3>By protocol</h3>${shown.protocols.length > 0 ? byProtocol(shown.protocols) : html`<p class="muted">Nobody has played yet.</p>`}
        <p class="muted small">A game counts once it has a result.${shown.uncounted > 0 ? ` ${counted(shown.uncounted, "connection")} came too fast to be counted.` : ""}</p></section>
      <section class="card pad"><h3>The most common problems</h3>
        ${shown.problems.length > 0 ? html`<ol class="plain report">${shown.problems.slice(0, MAX_PROBLEMS).map(problemRow)}</ol>` : html`<p class="muted">No rule was broken.</p>`}</section>
    </div>`;

  return {
    render: () => html`<section class="page summary">
      <div class="row"><h2 class="grow">The class${summary ? html` <span class="muted">since ${new Date(summary.since).toLocaleString([], { weekday: "short", hour: "2-digit", minute: "2-digit" })}</span>` : nothing}</h2>
        ${site.info.key ? restartButtons() : nothing}<a class="button" href=${href({ view: "class" })}>Back to the wall</a></div>
      ${summary ? body(summary) : nothing}
    </section>`,
    dispose: poll(load, 2000),
  };
}
