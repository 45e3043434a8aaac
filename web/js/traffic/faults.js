/** @import { FaultSettings, Side } from "../types.js" */
import { html, nothing } from "../../vendor/lit-html.js";
import { NO_FAULTS } from "../api.js";
import { choices, inputOf, segmented, toggle } from "../controls.js";

const NUMBERS = /** @type {const} */ ([
  ["delay", "Delay, ms"],
  ["jitter", "Jitter, ms"],
  ["slice", "Slice, bytes"],
  ["join", "Join, ms"],
]);
const DIRECTIONS = choices({ both: "Both ways", client: "Client → server", server: "Server → client" });

let from = "both";

/**
 * The controls for one flow's faults, or for those of the whole class.
 * @param {Record<Side, FaultSettings> & {armed?: Record<Side, string[]>} | null | undefined} faults those that are on
 * @param {(request: object) => void} send
 */
export function faultControls(faults, send) {
  const sides = /** @type {Side[]} */ (from === "both" ? ["client", "server"] : [from]);
  const now = sides.map((side) => faults?.[side] ?? NO_FAULTS);
  const armed = sides.flatMap((side) => faults?.armed?.[side] ?? []);
  const set = (/** @type {object} */ change) => send({ from, ...change });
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
      ${button("All off", { ...NO_FAULTS, from: "both" })}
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
