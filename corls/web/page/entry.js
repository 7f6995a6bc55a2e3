// The card of one word: its id in COR, its parts and its forms.

import { make, part } from "./dom.js";
import { say, signButton } from "./wording.js";

/** @param {import("./server.js").Entry | null} entry */
export function showEntry(entry) {
  const card = part("entry");
  card.hidden = !entry;
  if (!entry) return;
  card.replaceChildren(
    signButton("×", "close", () => showEntry(null)),
    ...entry.headings.flatMap(({ lemma, tag, id, parts }) => [
      make("h2", {}, lemma, " ", make("small", {}, entry.sounds)),
      make("p", {}, tag),
      make("p", {}, id ? make("code", {}, id) : parts.length ? "" : say("no-id")),
      make("div", { className: "parts" }, ...parts.flatMap(partBoxes)),
    ]),
    ...entry.tables.map((rows) => make("table", {}, ...rows.map(row))),
    ...entry.notes.map((note) => make("p", { className: "faint" }, note)),
  );
}

/** @param {import("./server.js").Part} part */
function partBoxes({ lemma, id, link }) {
  const box = make("span", {}, make("b", {}, lemma), make("code", {}, id));
  return link ? [box, make("span", {}, `-${link}-`)] : [box];
}

/** @param {[string, string]} cells */
function row([name, forms]) {
  return make("tr", {}, make("th", { scope: "row" }, name), make("td", { lang: "da" }, forms));
}
