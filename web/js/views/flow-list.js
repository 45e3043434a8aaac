/** @import { FlowSummary } from "../types.js" */
import { html } from "../../vendor/lit-html.js";
import { getJson, poll, site } from "../api.js";
import { search, select, toggle } from "../controls.js";
import { playerName } from "../format.js";
import { redraw } from "../screen.js";

/** A list of flows that keeps itself fresh, with its filter. @param {string} path @param {number} millis */
export function flowList(path, millis) {
  /** @type {FlowSummary[]} */
  let flows = [];
  const filter = { protocol: "", text: "", problems: false };
  const load = async () => {
    flows = await getJson(path);
    redraw();
  };
  const fits = (/** @type {FlowSummary} */ flow) =>
    (!filter.protocol || flow.protocol === filter.protocol) &&
    (!filter.problems || flow.problems > 0) &&
    `${playerName(flow)} ${flow.protocol} ${flow.peer ?? ""} ${flow.latest ?? ""}`
      .toLowerCase()
      .includes(filter.text.trim().toLowerCase());
  const protocols = [{ value: "", label: "All" }, ...site.protocols.map(({ id }) => ({ value: id, label: id }))];
  return {
    dispose: poll(load, millis),
    shown: () => flows.filter(fits),
    controls:
      () => html`${select("Protocol", protocols, filter.protocol, (protocol) => Object.assign(filter, { protocol }))}
      ${toggle("With problems", filter.problems, (problems) => Object.assign(filter, { problems }))}
      ${search("Find a name", filter.text, (text) => Object.assign(filter, { text }))}`,
  };
}
