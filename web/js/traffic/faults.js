/** @import { FaultSettings, Side } from "../types.js" */
/** @import { Timeline } from "./timeline.js" */
import { html, nothing } from "../../vendor/lit-html.js";
import { choices, inputOf, onSubmit, segmented, toggle } from "../controls.js";
import { hexPairs } from "../format.js";

/** @type {FaultSettings} */
const NONE = { delay: 0, jitter: 0, slice: 0, join: 0, stall: false, hold: false };
const NUMBERS = /** @type {const} */ ([
  ["delay", "Delay, ms"],
  ["jitter", "Jitter, ms"],
  ["slice", "Slice, bytes"],
  ["join", "Join, ms"],
]);
const DIRECTIONS = choices({ both: "Both ways", client: "Client → server", server: "Server → client" });

let from = "both";
/** The user's changes to the held message of this number. */
let edit = { number: 0, flow: "", text: "" };

/** @param {Timeline} timeline */
export function faultControls(timeline) {
  if (!timeline.mayTouch)
    return html`<p class="muted">Setting faults on someone else's flow needs the key. Open the link that the server printed.</p>`;
  const faults = timeline.own.status?.faults;
  const sides = /** @type {Side[]} */ (from === "both" ? ["client", "server"] : [from]);
  const now = sides.map((side) => faults?.[side] ?? NONE);
  const armed = sides.flatMap((side) => faults?.armed[side] ?? []);
  const set = (/** @type {object} */ change) => timeline.tryTouch("faults", { from, ...change });
  const button = (/** @type {string} */ label, /** @type {object} */ change) =>
    html`<button type="button" @click=${() => set(change)}>${label}</button>`;
  return html`<div class="row">
      ${segmented("Direction of the faults", DIRECTIONS, from, (value) => {
        from = value;
      })}
      ${toggle(
        "Hold and step",
        now.some((one) => one.hold),
        (hold) => set({ hold }),
      )}
      ${toggle(
        "Stall",
        now.some((one) => one.stall),
        (stall) => set({ stall }),
      )}
      ${button("All off", { ...NONE, from: "both" })}
    </div>
    <div class="row">${NUMBERS.map(
      ([
        name,
        label,
      ]) => html`<label class="field"><span>${label}</span><input type="number" min="0" max="10000" .value=${String(Math.max(...now.map((one) => one[name])))}
        @change=${(/** @type {Event} */ event) => set({ [name]: Number(inputOf(event).value) })}></label>`,
    )}</div>
    <div class="row"><span class="label">Next message</span>
      ${button("Drop", { next: "drop" })}${button("Duplicate", { next: "duplicate" })}${button("Corrupt a byte", { next: "corrupt" })}
      ${armed.length > 0 ? html`<span class="badge warning">waiting: ${armed.join(", ")}</span>` : nothing}
    </div>
    <div class="row"><span class="label">Connection</span>${button("Close", { cut: "close" })}${button("Reset", { cut: "reset" })}</div>`;
}

/** The oldest held message, and its bytes as they stand in the box. @param {Timeline} timeline */
function oldestHeld(timeline) {
  const held = timeline.own.status?.faults?.held[0];
  if (held && (edit.number !== held.number || edit.flow !== timeline.own.id)) {
    edit = {
      number: held.number,
      flow: timeline.own.id,
      text: timeline.protocol.binary ? hexPairs(held.hex).join(" ") : held.text,
    };
  }
  return held;
}

/** @param {Timeline} timeline */
const release = (timeline) => timeline.tryTouch("release", { [timeline.protocol.binary ? "hex" : "text"]: edit.text });

/** @param {Timeline} timeline */
const drop = (timeline) => timeline.tryTouch("release", { drop: true });

/** @param {Timeline} timeline */
export function heldMessage(timeline) {
  const held = oldestHeld(timeline);
  if (!held) return nothing;
  return html`<form class="row held" @submit=${onSubmit(() => release(timeline))}>
    <b>Held on its way from the ${held.from}</b>
    <input class="mono grow" aria-label="Held message" spellcheck="false" ?readonly=${!timeline.mayTouch} .value=${edit.text} @input=${(/** @type {Event} */ event) => Object.assign(edit, { text: inputOf(event).value })}>
    ${timeline.mayTouch ? html`<button class="primary" title="Page Down">Release</button><button type="button" title="B or full stop" @click=${() => drop(timeline)}>Drop it</button>` : nothing}
  </form>`;
}

/**
 * A presenter's clicker: forward releases a held message or steps on, back steps back, and its blank key drops.
 * @param {KeyboardEvent} event
 * @param {Timeline} timeline
 */
export function clickerKey({ key }, timeline) {
  const holding = timeline.mayTouch && oldestHeld(timeline) !== undefined;
  if (holding && (key === "PageDown" || key === "ArrowRight")) release(timeline);
  else if (holding && (key === "b" || key === ".")) drop(timeline);
  else if (key === "PageDown" || key === "PageUp") timeline.step(key === "PageUp" ? -1 : 1);
  else return false;
  return true;
}
