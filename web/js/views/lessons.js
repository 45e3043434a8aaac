/** @import { View } from "../types.js" */
/** @import { Lesson } from "./lesson-run.js" */
import { html, nothing } from "../../vendor/lit-html.js";
import { getJson } from "../api.js";
import { act } from "../controls.js";
import { complain, href, redraw } from "../screen.js";

import { LessonRun } from "./lesson-run.js";
import { stage } from "./stage.js";
import { table } from "./table.js";

/** @param {Lesson[]} lessons */
const menu = (lessons) => html`<section class="page">
  <h2>Lessons</h2>
  <p class="muted">Short guided demonstrations on real connections. A presenter's clicker steps through them.</p>
  <div class="tiles">${lessons.map(
    ({ id, title, about, steps }, i) =>
      html`<a class="card tile" href=${href({ view: "lessons", lesson: id })}><code>Lesson ${i + 1} · ${steps.length} steps</code><b>${title}</b><span class="muted">${about}</span></a>`,
  )}</div>
</section>`;

/** @param {LessonRun} run */
function running(run) {
  const { lesson, step, game } = run;
  return html`<section class="card row lesson" aria-label="Lesson">
      <div class="grow"><h2>${lesson.title} <span class="muted">${step + 1} of ${lesson.steps.length}</span></h2><p role="status">${lesson.steps[step].text}</p></div>
      ${
        run.finished && !run.error
          ? html`<a class="button primary" href=${href({ view: "lessons" })}>Finish</a>`
          : html`<button type="button" class="primary" ?disabled=${run.busy || Boolean(run.error)} @click=${act(() => run.next())}>Next</button>`
      }
    </section>
    ${run.error ? html`<p class="alert" role="alert">${run.error} <a href=${location.search}>Start the lesson again</a></p>` : nothing}
    ${stage(table(game?.timeline, null), game?.timeline)}`;
}

/** @param {URLSearchParams} query @returns {View} */
export function lessonsView(query) {
  /** @type {Lesson[]} */
  let lessons = [];
  /** @type {LessonRun | null} */
  let run = null;
  let disposed = false;
  getJson("lessons.json").then((all) => {
    lessons = all;
    const chosen = lessons.find((lesson) => lesson.id === query.get("lesson"));
    if (chosen && !disposed) run = new LessonRun(chosen);
    redraw();
  }, complain);
  return {
    render: () => (run ? running(run) : menu(lessons)),
    key({ key }) {
      const forward = run !== null && (key === "PageDown" || key === "ArrowRight");
      if (forward) run?.next();
      return forward;
    },
    dispose() {
      disposed = true;
      run?.stop();
    },
  };
}
