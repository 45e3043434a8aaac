/** @import { Protocol, Transition } from "../types.js" */
/** @import { Timeline } from "./timeline.js" */
import { html, svg } from "../../vendor/lit-html.js";
import { protocolById } from "../api.js";
import { act } from "../controls.js";
import { afterDraw } from "../screen.js";

// Sizes are in sixteenths of a rem, so the diagram grows with the page's text and never shrinks to fit.
const PILL = 26;
const LABEL = 21;
const STEM = 16;
const LANE = 9;
const LETTER = 8.3;

let scrolledTo = "";

/** The shortest way between two states. @param {Protocol} protocol @param {string} from @param {string} to @param {(one: Transition) => number} fit */
function way({ transitions }, from, to, fit) {
  const ranked = transitions.toSorted((a, b) => fit(b) - fit(a));
  const queue = [{ state: from, path: /** @type {Transition[]} */ ([]) }];
  for (const { state, path } of queue) {
    for (const step of ranked.filter((one) => one.from === state)) {
      if (step.to === to) return [...path, step];
      if (!queue.some((known) => known.state === step.to)) queue.push({ state: step.to, path: [...path, step] });
    }
  }
  return [];
}

/** The arrows by which the state at the moment shown was reached. @param {Timeline} timeline @param {Protocol} protocol */
function taken(timeline, protocol) {
  const latest = timeline.latest(timeline.selected?.lane);
  if (!latest) return [];
  const messages = timeline.feedOf(latest).entries.filter((entry) => entry.type === "wire");
  for (let i = messages.lastIndexOf(latest); i >= 0; i--) {
    const wireMessage = messages[i];
    const before = messages[i - 1]?.state ?? protocol.states[0];
    const loops = protocol.transitions.some(
      (one) => one.from === before && one.to === before && one.by === wireMessage.from,
    );
    const fit = (/** @type {Transition} */ one) =>
      Number(one.by === wireMessage.from) * 2 +
      Number(`${wireMessage.kind} ${wireMessage.label}`.toLowerCase().includes(one.trigger.toLowerCase()));
    if (before !== wireMessage.state || loops) return way(protocol, before, wireMessage.state, fit);
  }
  return [];
}

/**
 * Each state is followed by one line for each of its arrows, so no two labels can meet. The arrow to the next state
 * runs straight down, and every other one along a lane on the right.
 * @param {Protocol} protocol
 */
function layOut({ states, transitions }) {
  let y = 2;
  /** @type {Record<string, number>} */
  const tops = {};
  const arrows = states.flatMap((state, i) => {
    tops[state] = y;
    y += PILL;
    const own = transitions.filter((one) => one.from === state);
    const straight = own.find((one) => one.to === states[i + 1]);
    const placed = [...own.filter((one) => one !== straight), ...(straight ? [straight] : [])].map((transition) => {
      y += LABEL;
      return { transition, y, straight: transition === straight };
    });
    y += straight ? 6 : 12;
    return placed;
  });
  /** @type {{to: string, low: number, high: number, lane: number}[]} */
  const spans = [];
  for (const to of states) {
    const ys = arrows.filter((arrow) => !arrow.straight && arrow.transition.to === to).map((arrow) => arrow.y);
    if (ys.length === 0) continue;
    const [low, high] = [Math.min(tops[to], ...ys), Math.max(tops[to] + PILL, ...ys)];
    let lane = 0;
    while (spans.some((span) => span.lane === lane && span.low <= high && span.high >= low)) lane++;
    spans.push({ to, low, high, lane });
  }
  const longest = Math.max(...states.map((state) => state.length), ...transitions.map((one) => one.trigger.length + 1));
  return { tops, arrows, spans, box: Math.max(150, longest * LETTER + 26), height: y };
}

/** The protocol's state diagram, from the table that its referee runs on. @param {Timeline} timeline */
export function states(timeline) {
  const shown = timeline.selected;
  const protocol = shown ? protocolById(timeline.feedOf(shown).status?.protocol) : timeline.protocol;
  const current = timeline.latest(shown?.lane)?.state ?? protocol.states[0];
  const { tops, arrows, spans, box, height } = layOut(protocol);
  const lit = taken(timeline, protocol);
  const width = box + 22 + LANE * Math.max(0, ...spans.map((span) => span.lane));
  const drawn = arrows
    .toSorted((a, b) => Number(lit.includes(a.transition)) - Number(lit.includes(b.transition)))
    .map(({ transition, y, straight }) => {
      const { from, to, by, trigger } = transition;
      const lane = box + 18 + LANE * (spans.find((span) => span.to === to)?.lane ?? 0);
      const end = straight
        ? `V${tops[to] - 1}m-4 -6l4 6l4 -6`
        : `V${y}H${lane}V${tops[to] + PILL / 2}H${box + 2}m6 -4l-6 4l6 4`;
      return svg`<g class="arc from-${by} ${lit.includes(transition) ? "taken" : ""} ${from === current ? "next" : ""}"><title>${from} to ${to}, by the ${by}</title>
      <path d=${`M${STEM} ${tops[from] + PILL}${end}`}/><text x=${STEM + 9} y=${y - 5}>${trigger}</text></g>`;
    });
  const boxes = protocol.states.map(
    (
      state,
    ) => svg`<g class=${state === current ? "state current" : "state"} @click=${act(() => timeline.selectLast((wireMessage) => wireMessage.state === state))}>
      <rect x="1" y=${tops[state]} width=${box} height=${PILL} rx=${PILL / 2}/><text x=${box / 2} y=${tops[state] + 18}>${state}</text>
    </g>`,
  );
  if (scrolledTo !== timeline.own.id + current) afterDraw(revealCurrent);
  scrolledTo = timeline.own.id + current;
  return html`<div class="states">
    <p class="muted">Sent by the <span class="who from-client">client</span> or the <span class="who from-server">server</span></p>
    <svg viewBox=${`0 0 ${width} ${height}`} .style=${`width:${width / 16}rem`} role="img" aria-label=${`The states of ${protocol.id}; now: ${current}`}>${drawn}${boxes}</svg>
  </div>`;
}

/** Only the pane scrolls, never the page. */
function revealCurrent() {
  const pane = document.querySelector(".details");
  const pill = pane?.querySelector(".state.current")?.getBoundingClientRect();
  if (!pane || !pill) return;
  const { top, bottom, height } = pane.getBoundingClientRect();
  if (pill.top < top + height / 5 || pill.bottom > bottom - height / 5) pane.scrollBy(0, pill.top - top - height / 2);
}
