// The card of one finding.

import { make, part } from "./dom.js";
import { say, signButton } from "./wording.js";

/**
 * @typedef {import("./server.js").Finding} Finding
 * @typedef {{accept: (suggestion: string) => void, skip: () => void, addWord: () => void,
 *   move: (step: number) => void, close: () => void}} Actions
 */

const MOST_SUGGESTIONS = 5;
export const card = part("finding");

/**
 * @param {Finding} finding
 * @param {{number: number, count: number}} position
 * @param {Actions} actions
 */
export function showFinding(finding, position, actions) {
  const fixes = finding.suggestions.slice(0, MOST_SUGGESTIONS);
  const isWord = finding.kind === "spelling" && !/\s/.test(finding.text);
  const hadFocus = card.contains(document.activeElement);
  card.className = `card ${finding.kind}`;
  card.replaceChildren(
    make(
      "nav",
      {},
      make("span", { className: "badge" }, say(finding.severity)),
      make("span", { className: "position" }, say("position", position)),
      signButton("←", "previous", () => actions.move(-1)),
      signButton("→", "next", () => actions.move(1)),
      signButton("×", "close", actions.close),
    ),
    make("h2", {}, finding.title),
    make("p", { className: "reason" }, finding.message),
    make(
      "div",
      { className: "fixes" },
      make("s", { lang: "da" }, finding.text),
      ...fixes.map((fix) =>
        make("button", { onclick: () => actions.accept(fix) }, fix.trim() ? fix : say("remove")),
      ),
    ),
    make(
      "div",
      { className: "choices" },
      make("button", { onclick: actions.skip }, say("skip")),
      isWord && make("button", { onclick: actions.addWord }, say("add-word")),
    ),
    make("details", {}, make("summary", {}, say("rule")), make("p", {}, ...withCode(finding.rule))),
  );
  card.onkeydown = (event) => {
    if (event.ctrlKey || event.altKey || event.metaKey) return;
    const isFirst = event.key === "Enter" && event.target === card;
    const fix = fixes[isFirst ? 0 : Number(event.key) - 1];
    if (fix !== undefined) actions.accept(fix);
    else if (event.key.toLowerCase() === "s") actions.skip();
    else if (event.key === "ArrowLeft") actions.move(-1);
    else if (event.key === "ArrowRight") actions.move(1);
    else return;
    event.preventDefault();
  };
  card.hidden = false;
  if (hadFocus) card.focus({ preventScroll: true });
}

/**
 * A rule's description has its examples between backticks.
 * @param {string} text
 */
function withCode(text) {
  return text.split("`").map((piece, index) => (index % 2 ? make("i", {}, piece) : piece));
}
