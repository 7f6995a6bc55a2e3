// What is said about the whole text, on the screen and on paper.

import { make, part } from "./dom.js";
import { isError, tallyOf } from "./tally.js";
import { say } from "./wording.js";

/**
 * @param {import("./draft.js").Draft} draft
 * @param {number | null} progress Null when the findings are those of the whole text.
 * @param {{goTo: (kind?: string) => void, showSkipped: () => void}} actions
 */
export function showSummary(draft, progress, actions) {
  const { findings } = draft;
  const errors = findings.filter(isError);
  const words = draft.text.match(/[\p{L}\p{N}]\S*/gu)?.length ?? 0;
  const [hints, skipped] = [findings.length - errors.length, draft.found.length - findings.length];
  const isClean = progress === null && !errors.length && !skipped;
  part("status").textContent = sentenceOf(
    say("words", { count: words }),
    !!progress && say("checking", { percent: Math.floor(100 * progress) }),
  );
  const figures = sentenceOf(
    !!errors.length && say("rate", { rate: Math.round((1000 * errors.length) / words) / 10 }),
    !!draft.fixed && say("fixed", { count: draft.fixed }),
    !!skipped && say("skipped", { count: skipped }),
  );
  const again = make(
    "button",
    { className: "quiet", onclick: actions.showSkipped },
    say("show-skipped"),
  );
  const start = make(
    "button",
    { id: "go-through", onclick: () => actions.goTo() },
    say("go-through"),
  );
  part("tally").ariaBusy = String(progress !== null);
  part("tally").replaceChildren(
    make("h2", {}, say("tally"), !!words && make("b", {}, String(errors.length))),
    make("p", { className: "faint" }, figures, !!skipped && again),
    make("p", {}, words ? isClean && say("clean") : say("empty")),
    tallyOf(errors, actions.goTo),
    make("p", { className: "faint" }, !!hints && say("hints", { count: hints })),
    findings.length ? start : "",
  );
}

/**
 * The style sheet numbers the underlines to match.
 * @param {import("./server.js").Finding[]} findings
 */
export function listReasons(findings) {
  const items = findings.map(({ text, suggestions: [fix], message }) =>
    make("li", {}, make("b", {}, fix ? `${text} → ${fix}` : text), " ", message),
  );
  part("reasons").replaceChildren(...items);
}

/** @param {...(string | false)} facts */
function sentenceOf(...facts) {
  return facts.filter(Boolean).join(" · ");
}
