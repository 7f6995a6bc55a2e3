// A plain text area, over a copy of its text that has the underlines.

import { find, make, part } from "./dom.js";

/** @typedef {import("./server.js").Finding} Finding */

export const area = find("text", HTMLTextAreaElement);

/**
 * @param {string} text
 * @param {Finding[]} findings
 * @param {Finding | undefined} current
 */
export function underline(text, findings, current) {
  const content = document.createDocumentFragment();
  let at = 0;
  for (const finding of findings) {
    const start = Math.max(at, finding.start);
    const className = `${finding.kind} ${finding.severity}${finding === current ? " current" : ""}`;
    content.append(
      text.slice(at, start),
      make("mark", { className }, text.slice(start, finding.end)),
    );
    at = Math.max(start, finding.end);
  }
  // Without more after it, a last line break would take no room.
  content.append(`${text.slice(at)} `);
  part("marks").replaceChildren(content);
}

export function revealCurrent() {
  part("marks").querySelector(".current")?.scrollIntoView({ block: "nearest" });
}

/**
 * @param {number} start
 * @param {number} end
 * @param {string} text
 */
export function replace(start, end, text) {
  const { scrollX, scrollY } = window;
  // A touch screen is not to bring up its keyboard for this.
  area.inputMode = "none";
  area.focus({ preventScroll: true });
  area.setSelectionRange(start, end);
  // It is the only way to change a text area that Ctrl+Z can undo.
  if (text || start < end) document.execCommand(text ? "insertText" : "delete", false, text);
  area.inputMode = "";
  window.scrollTo(scrollX, scrollY);
}
