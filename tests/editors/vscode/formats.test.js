import { describe } from "node:test";
import { session } from "./session.js";

const TEXT = "Vi går på bibloteket.";
const FILES = {
  "a.py": `qq = 1  # ${TEXT}`,
  "a.ts": `/** ${TEXT} */`,
  "a.json": `{"qq": "${TEXT}"}`,
  "a.po": `msgid "qq"\nmsgstr "${TEXT}"`,
  "a.resx": `<root><data><value>${TEXT}</value></data></root>`,
  "a.properties": `qq=${TEXT}`,
  "a.org": `* ${TEXT}`,
};
const CELL = { cell_type: "code", metadata: {}, outputs: [], source: [`qq = 1  # ${TEXT}`] };
const NOTEBOOK = {
  nbformat: 4,
  nbformat_minor: 4,
  metadata: { language_info: { name: "python" } },
  cells: [CELL],
};

describe("in code, translations and notebooks", () => {
  const [editor, step] = session((editor) => {
    editor.installServer();
    for (const [name, text] of Object.entries(FILES)) editor.write(`tekster/${name}`, text);
    editor.write("tekster/a.ipynb", JSON.stringify(NOTEBOOK));
  });
  const show = (name) => editor.page.locator(".explorer-item", { hasText: name }).click();

  step("checks each file", async () => {
    await editor.ready();
    for (const name of Object.keys(FILES)) {
      await show(name);
      await editor.page.locator(`.monaco-editor[data-uri$="${name}"] .squiggly-warning`).waitFor();
    }
  });

  step("checks a notebook's cell", async () => {
    await show("a.ipynb");
    await editor.page.locator(".notebookOverlay .squiggly-warning").waitFor();
  });
});
