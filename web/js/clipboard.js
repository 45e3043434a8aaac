import { announce } from "./screen.js";

/** Plain HTTP, which is what a class has, gets no `navigator.clipboard`. @param {string} text */
function copyFromSelection(text) {
  const focused = /** @type {HTMLElement | null} */ (document.activeElement);
  const box = Object.assign(document.createElement("textarea"), {
    value: text,
    readOnly: true,
    className: "visually-hidden",
  });
  document.body.append(box);
  box.select();
  const copied = document.execCommand("copy");
  box.remove();
  focused?.focus();
  return copied;
}

/** @param {string} text @param {string} what it is called in the notice */
export async function copy(text, what) {
  const copied = await (navigator.clipboard?.writeText(text).then(
    () => true,
    () => copyFromSelection(text),
  ) ?? copyFromSelection(text));
  if (copied) announce(`${what} copied.`);
  else prompt("Copy this:", text);
}

/** @param {string} url */
export const copyLink = (url) => copy(new URL(url, document.baseURI).href, "Link");
