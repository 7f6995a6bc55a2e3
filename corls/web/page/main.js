// Ties the page together: what happens on a key, a click or an answer.

import { notify, part } from "./dom.js";
import { Draft, keyOf } from "./draft.js";
import { area, replace, revealCurrent, underline } from "./editor.js";
import { showEntry } from "./entry.js";
import { takeFiles } from "./files.js";
import { card, showFinding } from "./finding.js";
import * as server from "./server.js";
import { listReasons, showSummary } from "./summary.js";
import { say, switchLanguage, translatePage } from "./wording.js";

/** @typedef {import("./server.js").Finding} Finding */

const EXAMPLE = `Vores tur til Bornholm

I sidste uge var hele klassen på lejrskole. Vi boede i en gammelt hus tæt ved havet, og hver morgen cyklede vi ned til havnen for at købe morgenbrød.

Om onsdagen så vi Hammershus. Det regnede hele dagen men ingen ville hjem. Vores lære fortalte om borgens historie, og bagefter spiste vi røget sild på en lille resturant.

Idag skal vi skrive om turen. Jeg håber, at vi komme afsted igen til næste år, for det var virkelig interesant.`;
const PAUSE_MILLISECONDS = 300;
const RETRY_MILLISECONDS = 3000;
const SENTENCE_REACH = 1000;

const draft = new Draft();
/** @type {string | null} The key of the finding whose card is open. */
let opened = null;
/** @type {number | null} Null when the findings are those of the whole text. */
let progress = 0;
let [timer, lookUps] = [0, 0];
let [isChecking, isStale, isStored] = [false, false, true];
let shownCard = "";

const current = () => draft.findings.find((finding) => keyOf(finding) === opened);

function render() {
  const [findings, finding] = [draft.findings, current()];
  underline(draft.text, findings, finding);
  showSummary(draft, progress, { goTo, showSkipped });
  part("example").hidden = !!draft.text;
  for (const id of ["copy", "print", "clear"]) part(id).hidden = !draft.text;
  const position = { number: finding ? findings.indexOf(finding) + 1 : 0, count: findings.length };
  // An answer that changes nothing must not take a button away from under a finger.
  const content = JSON.stringify([finding, position]);
  if (finding && content !== shownCard) {
    showFinding(finding, position, { accept, skip, addWord, move, close });
  } else if (!finding && !card.hidden) {
    // A key that was meant for the card must not land in the text.
    if (card.contains(document.activeElement)) part("tally").focus({ preventScroll: true });
    card.hidden = true;
  }
  shownCard = content;
}

function store() {
  const wasStored = isStored;
  isStored = draft.store();
  if (wasStored && !isStored) notify(say("unsaved"));
}

/** @param {number} milliseconds */
function checkIn(milliseconds) {
  isStale = true;
  progress ??= 0;
  clearTimeout(timer);
  timer = setTimeout(check, milliseconds);
}

/** One request at a time. A long text is asked for again until it is done. */
async function check() {
  if (isChecking) return;
  [isChecking, isStale] = [true, false];
  try {
    const { text } = draft;
    const answer = await server.check(text);
    draft.take(answer.findings, text);
    progress = answer.done ? null : answer.progress;
    if (isStale || !answer.done) checkIn(0);
    render();
  } catch (error) {
    notify(server.causeOf(error));
    checkIn(RETRY_MILLISECONDS);
  } finally {
    isChecking = false;
  }
}

/** @param {Finding | undefined} finding */
function open(finding) {
  opened = finding ? keyOf(finding) : null;
  lookUps++;
  showEntry(null);
  render();
}

/** @param {Finding | undefined} finding */
function visit(finding) {
  open(finding);
  if (finding) area.setSelectionRange(finding.end, finding.end);
  (finding ? card : part("tally")).focus({ preventScroll: true });
  revealCurrent();
}

/** @param {number} offset */
function visitFrom(offset) {
  const { findings } = draft;
  visit(findings.find((finding) => finding.start >= offset) ?? findings[0]);
}

/** @param {number} step */
function move(step) {
  const [findings, finding] = [draft.findings, current()];
  if (finding) visit(findings.at((findings.indexOf(finding) + step) % findings.length));
  else if (step > 0) visitFrom(area.selectionStart);
  else visit(findings.findLast(({ start }) => start < area.selectionStart) ?? findings.at(-1));
}

/** @param {string} [kind] */
function goTo(kind) {
  const ofKind = draft.findings.filter((finding) => !kind || finding.kind === kind);
  const after = kind ? (current()?.start ?? -1) : -1;
  visit(ofKind.find((finding) => finding.start > after) ?? ofKind[0]);
}

/** @param {string} suggestion */
function accept(suggestion) {
  const finding = current();
  if (!finding) return;
  draft.fixed++;
  draft.found = draft.found.filter((other) => other !== finding);
  replace(finding.start, finding.end, suggestion);
  visitFrom(finding.start + suggestion.length);
}

function skip() {
  const finding = current();
  if (!finding) return;
  draft.skip(finding);
  store();
  visitFrom(finding.start);
}

function showSkipped() {
  draft.skipped = [];
  store();
  render();
}

async function addWord() {
  const finding = current();
  if (!finding) return;
  try {
    await server.addWord(finding.text);
    notify(say("added", { word: finding.text }));
    draft.found = draft.found.filter(
      ({ text, code }) => text !== finding.text || code !== finding.code,
    );
    checkIn(0);
    visitFrom(finding.start);
  } catch (error) {
    notify(server.causeOf(error));
  }
}

function close() {
  open(undefined);
}

function backToText() {
  close();
  area.focus({ preventScroll: true });
}

/** @param {number} offset */
async function lookUp(offset) {
  const [start, number] = [Math.max(0, offset - SENTENCE_REACH), lookUps];
  try {
    const around = draft.text.slice(start, offset + SENTENCE_REACH);
    const entry = await server.entryAt(around, offset - start);
    if (number === lookUps) showEntry(entry);
  } catch (error) {
    notify(server.causeOf(error));
  }
}

function explainCursor() {
  const offset = area.selectionStart;
  const finding = draft.findings.find(({ start, end }) => start <= offset && offset <= end);
  open(finding);
  if (finding) revealCurrent();
  else void lookUp(offset);
}

area.oninput = () => {
  draft.changeTo(area.value);
  store();
  checkIn(PAUSE_MILLISECONDS);
  close();
};
area.onbeforeinput = () => {
  // The next pupil's text is pasted over the last one's.
  if (area.selectionEnd - area.selectionStart === draft.text.length) draft.changeTo("");
};
area.onclick = explainCursor;
document.onkeydown = (event) => {
  const isAlt = event.altKey && !event.shiftKey;
  if (event.key === "F8") move(event.shiftKey ? -1 : 1);
  else if (isAlt && event.key === "ArrowDown") move(1);
  else if (isAlt && event.key === "ArrowUp") move(-1);
  else if (isAlt && event.key === "Enter") explainCursor();
  else if (event.key === "Escape") backToText();
  else return;
  event.preventDefault();
};
part("example").onclick = () => replace(0, 0, EXAMPLE);
part("clear").onclick = () => replace(0, draft.text.length, "");
part("print").onclick = () => window.print();
part("copy").onclick = async () => {
  await navigator.clipboard.writeText(draft.text);
  notify(say("copied"));
};
part("language").onclick = () => {
  switchLanguage();
  translatePage();
  checkIn(0);
  close();
};
window.onbeforeprint = () => listReasons(draft.findings);
window.onbeforeunload = (event) => {
  if (!isStored) event.preventDefault();
};

// Something may have been typed while the scripts were loading.
draft.changeTo((area.value = draft.text + area.value));
translatePage();
takeFiles();
render();
checkIn(0);
area.focus({ preventScroll: true });
