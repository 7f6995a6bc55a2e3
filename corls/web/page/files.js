// Word files that are dropped on the page, or chosen.

import { find, make, part } from "./dom.js";
import { causeOf, review } from "./server.js";
import { isError, tallyOf } from "./tally.js";
import { say, signButton } from "./wording.js";

/** @param {File} file */
async function proofread(file) {
  const card = make("section", { className: "card" }, say("reviewing", { name: file.name }));
  const close = signButton("×", "close", () => card.remove());
  part("files").prepend(card);
  card.scrollIntoView({ block: "nearest" });
  try {
    const { name, comments, changes, kinds, copy } = await review(file);
    const link = make("a", { href: URL.createObjectURL(copy), download: name }, say("download"));
    card.replaceChildren(
      close,
      make("h2", {}, name),
      make("p", {}, say("reviewed", { comments, changes })),
      tallyOf(kinds.filter(isError)),
      link,
    );
    link.click();
  } catch (error) {
    card.replaceChildren(close, make("h2", {}, file.name), make("p", {}, causeOf(error)));
  }
}

/** @param {File[]} files */
async function proofreadAll(files) {
  for (const file of files) await proofread(file);
}

export function takeFiles() {
  const [chooser, cover] = [find("file", HTMLInputElement), part("drop")];
  part("open-file").onclick = () => chooser.click();
  chooser.onchange = () => {
    void proofreadAll([...(chooser.files ?? [])]);
    chooser.value = "";
  };
  document.ondragover = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    cover.hidden = false;
  };
  cover.ondragleave = () => (cover.hidden = true);
  document.ondrop = (event) => {
    cover.hidden = true;
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    void proofreadAll([...event.dataTransfer.files]);
  };
}
