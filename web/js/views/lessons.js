/** @import { View } from "../types.js" */
/** @import { Lesson } from "./lesson-run.js" */
import { html, nothing } from "../../vendor/lit-html.js";
import { getJson } from "../api.js";
import { act } from "../controls.js";
import { href, navigate, redraw, showError } from "../screen.js";

import { LessonRun } from "./lesson-run.js";
import { stage } from "./stage.js";
import { table } from "./table.js";

/** @type {Record<string, 1 | -1>} */
const CLICKER = { PageDown: 1, ArrowRight: 1, PageUp: -1, ArrowLeft: -1 };

/** @param {Lesson[]} lessons */
const menu = (lessons) => html`<section class="page">
  <h2>Lessons</h2>
  <p class="muted">Short guided demonstrations on real connections. A presenter's clicker steps through them, forward and back.</p>
  <div class="tiles">${lessons.map(
    ({ id, title, about, steps }, i) =>
      html`<a class="card tile" href=${href({ view: "lessons", lesson: id })}><code>Lesson ${i + 1} · ${steps.length} steps</code><b>${title}</b><span class="muted">${about}</span></a>`,
  )}</div>
</section>`;

/** Its buttons are never disabled or replaced, which would take the focus from them. @param {LessonRun} run */
function running(run) {
  const { lesson, step, timeline } = run;
  const forward = () => (run.finished ? navigate(href({ view: "lessons" })) : run.go(1));
  return html`<section class="card row lesson" aria-label="Lesson" aria-busy=${run.busy}>
      <div class="grow"><h2>${lesson.title} <span class="muted">${step + 1} of ${lesson.steps.length}</span></h2><p role="status">${lesson.steps[step].text}</p></div>
      <div class="row lesson-steps">
        <button type="button" aria-disabled=${step === 0 || Boolean(run.error)} @click=${act(() => run.go(-1))}>Back</button>
        <button type="button" class="primary" aria-disabled=${run.busy || Boolean(run.error)} @click=${act(forward)}>${run.finished ? "Finish" : "Next"}</button>
      </div>
    </section>
    ${run.error ? html`<p class="alert" role="alert">${run.error} <a href=${location.search}>Start the lesson again</a></p>` : nothing}
    ${stage(table(timeline, null), timeline)}`;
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
  }, showError);
  return {
    render: () => (run ? running(run) : menu(lessons)),
    hasBoard: query.has("lesson"),
    key({ key }) {
      if (!run || !Object.hasOwn(CLICKER, key)) return false;
      run.go(CLICKER[key]);
      return true;
    },
    dispose() {
      disposed = true;
      run?.stop();
    },
  };
}
