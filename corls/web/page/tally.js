// Errors counted by kind, and under each kind by rule.

import { make } from "./dom.js";

/** @typedef {import("./server.js").Counted} Counted */

/** @param {Counted} finding */
export const isError = (finding) => finding.severity !== "hint";

/**
 * @param {Counted[]} errors
 * @param {(kind: string) => void} [onPick]
 */
export function tallyOf(errors, onPick) {
  const kinds = commonestFirst(errors, (error) => error.kind);
  const most = kinds[0]?.[1].length ?? 1;
  const rows = kinds.map(([kind, some]) => {
    const rules = commonestFirst(some, (error) => error.title);
    const titles = rules.map(([title, { length }]) =>
      rules.length > 1 ? `${title}\u00a0${length}` : title,
    );
    const bar = make("span", { className: "bar" });
    bar.style.width = `${(100 * some.length) / most}%`;
    const content = [
      make("span", { className: "name" }, some[0]?.kindName ?? ""),
      make("b", {}, String(some.length)),
      bar,
      make("small", {}, titles.join(" · ")),
    ];
    const row = onPick
      ? make("button", { onclick: () => onPick(kind) }, ...content)
      : make("div", {}, ...content);
    return make("li", { className: kind }, row);
  });
  return make("ul", { className: "kinds" }, ...rows);
}

/**
 * @param {Counted[]} errors
 * @param {(error: Counted) => string} keyOf
 */
function commonestFirst(errors, keyOf) {
  return [...Map.groupBy(errors, keyOf)].sort(([, a], [, b]) => b.length - a.length);
}
