// Redrawing, navigation and notices: what every view needs from the page around it.

/** @type {{draw: () => void, route: () => void}} */
const page = { draw() {}, route() {} };
/** @type {(() => void)[]} */
let followUps = [];
let scheduled = false;
let noticeTimer = 0;

export const notice = { text: "", bad: false };

/** @param {typeof page} handlers */
export function takeOver(handlers) {
  Object.assign(page, handlers);
}

/** Draws at most once a frame, however often it is called. */
export function redraw() {
  if (scheduled) return;
  scheduled = true;
  requestAnimationFrame(() => {
    scheduled = false;
    page.draw();
    const tasks = followUps;
    followUps = [];
    for (const task of tasks) task();
  });
}

/** For what needs the DOM as it will be after this draw. @param {() => void} task */
export function afterDraw(task) {
  followUps.push(task);
}

/** @param {Record<string, string> | URLSearchParams} query */
export function href(query) {
  const text = String(new URLSearchParams(query));
  return text ? `?${text}` : "./";
}

/** @param {string} url */
export function navigate(url) {
  history.pushState(null, "", url);
  page.route();
}

/** @param {string} text */
export function announce(text, bad = false) {
  Object.assign(notice, { text, bad });
  clearTimeout(noticeTimer);
  if (text) noticeTimer = window.setTimeout(() => announce(""), bad ? 9000 : 4000);
  redraw();
}

/** @param {unknown} error */
export function showError(error) {
  announce(error instanceof Error ? error.message : String(error), true);
}

/** As in phone.css. */
const COMPACT = matchMedia("(max-width: 860px), (max-height: 500px)");

export const isCompact = () => COMPACT.matches;

/** The size of a rem in pixels, which grows with the screen and when presenting. */
export const rem = () => Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
