/** @import { ReportLine } from "../types.js" */
/** @import { Timeline } from "./timeline.js" */
import { html } from "../../vendor/lit-html.js";
import { act } from "../controls.js";
import { ruleLink } from "../format.js";

const ORDER = ["broken", "kept", "not exercised"];

/** @param {Timeline} timeline @param {ReportLine} line */
function rule(timeline, line) {
  const show = () => {
    const first = timeline.own.entries.find(
      (entry) => "problems" in entry && entry.problems.some((problem) => problem.rule === line.rule),
    );
    if (!first) return timeline.fetchAll();
    timeline.select(first);
    timeline.tab = "inspect";
  };
  const broken = line.status === "broken";
  const look = { broken: line.severity, kept: "good" }[line.status] ?? "";
  return html`<li><span class="badge ${look}">${line.status}</span>
    <span>${broken ? ruleLink(line.rule, line.text) : line.text} <span class="muted">${line.detail}</span> ${broken ? html`<button type="button" class="chip" @click=${act(show)}>Show where</button>` : ""}</span>
  </li>`;
}

/** Which rules each side kept. @param {Timeline} timeline */
export function reportCard(timeline) {
  const lines = (timeline.own.status?.report ?? []).toSorted(
    (a, b) => ORDER.indexOf(a.status) - ORDER.indexOf(b.status),
  );
  return html`<div class="columns">${["client", "server"].map(
    (side) =>
      html`<section><h3>The ${side}</h3><ul class="plain report" aria-label=${`The ${side}'s rules`}>${lines.filter((line) => line.side === side).map((line) => rule(timeline, line))}</ul></section>`,
  )}</div>`;
}
