/** @import { Timeline } from "./timeline.js" */
import { html, nothing, svg } from "../../vendor/lit-html.js";
import { protocolById } from "../api.js";
import { act } from "../controls.js";

const STEP = 34;
const BOX = 190;
const LEFT = 110;

/**
 * The protocol's state diagram, from the table that the server's code runs on. States stand in a column; arcs on the
 * right lead down, and arcs on the left lead back.
 * @param {Timeline} timeline
 */
export function states(timeline) {
  const shown = timeline.selected;
  const protocol = shown ? protocolById(timeline.feedOf(shown).status?.protocol) : timeline.protocol;
  const current = timeline.latest(shown?.lane)?.state ?? protocol.states[0];
  const y = (/** @type {string} */ state) => protocol.states.indexOf(state) * STEP + STEP / 2;
  const arcs = protocol.transitions.map(({ from, to, by, trigger }) => {
    const down = y(to) > y(from);
    const x = down ? LEFT + BOX : LEFT;
    const side = down ? 1 : -1;
    const bulge = x + side * Math.min(130, 14 + Math.abs(y(to) - y(from)) * 0.42);
    const [start, end] = [y(from) + side * 5, y(to) - side * 5];
    return svg`<path class="arc from-${by} ${from === current ? "next" : ""}" d=${`M${x} ${start}C${bulge} ${start} ${bulge} ${end} ${x + side * 2} ${end}l${side * 6} -4m0 8l${side * -6} -4`}><title>${by}: ${trigger}</title></path>`;
  });
  const boxes = protocol.states.map(
    (
      state,
    ) => svg`<g class=${state === current ? "state current" : "state"} @click=${act(() => timeline.selectLast((said) => said.state === state))}>
      <rect x=${LEFT} y=${y(state) - 13} width=${BOX} height="26" rx="13"/><text x=${LEFT + BOX / 2} y=${y(state) + 4.5}>${state}</text>
    </g>`,
  );
  const next = protocol.transitions.filter((transition) => transition.from === current);
  return html`<div class="columns states">
    <svg viewBox=${`0 0 ${2 * LEFT + BOX} ${protocol.states.length * STEP}`} role="img" aria-label=${`The states of ${protocol.id}; now: ${current}`}>${arcs}${boxes}</svg>
    <section><h3>From “${current}”</h3>
      ${next.length === 0 ? html`<p class="muted">Nothing more is sent.</p>` : nothing}
      <ul class="plain">${next.map(({ by, trigger, to }) => html`<li><span class="from-${by} who">${by}</span> <code>${trigger}</code> → ${to}</li>`)}</ul>
    </section>
  </div>`;
}
