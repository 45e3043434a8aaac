/** @import { FlowSummary } from "./types.js" */
import { request, site } from "./api.js";
import { counted } from "./format.js";
import { announce, href, navigate, showError } from "./screen.js";

/** The file last opened and its flows, so that it can be read again as another protocol. */
export const opened = {
  /** @type {File | null} */
  file: null,
  /** @type {string[]} */
  flows: [],
};

/**
 * @param {File} file
 * @param {string} protocol empty to recognise it
 */
export async function openCapture(file, protocol = "") {
  try {
    if (file.size > site.info.uploadMegabytes * 2 ** 20)
      throw new Error(
        `The capture is over ${site.info.uploadMegabytes} MB. Save only the game's packets, or raise --max-upload.`,
      );
    const response = await request(`api/captures${href({ name: file.name, protocol })}`, {
      method: "POST",
      body: file,
    });
    /** @type {{flows: FlowSummary[], notes: string[]}} */
    const { flows, notes } = await response.json();
    Object.assign(opened, { file, flows: flows.map((flow) => flow.id) });
    navigate(href({ flow: flows[0].id }));
    announce(
      [
        `${counted(flows.length, "flow")} in ${file.name}.`,
        flows.length > 1 ? "The others are under Flows." : "",
        ...notes,
      ].join(" "),
    );
  } catch (error) {
    showError(error);
  }
}
