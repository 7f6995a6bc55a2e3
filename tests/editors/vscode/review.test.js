import assert from "node:assert/strict";
import * as fs from "node:fs";
import { describe } from "node:test";
import { until } from "./editor.js";
import { session } from "./session.js";

const DRAFT = "Vi har købt en hus på landet.\n\n😀 Vi mødes på bibloteket.";
const cell = (text) => ({ cell_type: "code", metadata: {}, outputs: [], source: [`# ${text}`] });
const NOTEBOOK = {
  cells: [cell("Vi har en hunnd."), cell("Vi mødes på bibloteket.")],
  metadata: { language_info: { name: "python" } },
  nbformat: 4,
  nbformat_minor: 4,
};

describe("going through a workspace", () => {
  const [editor, step] = session((editor) => {
    editor.installServer();
    editor.write("tekster/brev.md", DRAFT);
    editor.write("tekster/ord.md", "Hun solgte en zorblak.");
    editor.write("tekster/slettes.md", "Vi har en hunnd.");
  });
  const input = (selector) => editor.page.locator(`.quick-input-widget ${selector}:visible`);
  const row = (text) => input(".monaco-list-row").filter({ hasText: text });
  const listed = (name) =>
    editor.page.locator(".markers-panel .monaco-list-row", { hasText: name });

  step("skips and accepts with one key each", async () => {
    await editor.ready();
    await editor.run("corls: Go Through the Findings");
    await input(".quick-input-title").getByText("hus").waitFor();
    await editor.page.keyboard.press("s");
    await row("biblioteket").waitFor();
    await editor.page.keyboard.press("Enter");
    await editor.notified("no more findings");
    assert.equal(await editor.text(), DRAFT.replace("biblo", "biblio"));
  });

  step("keeps the Problems panel true when a word is added and a file deleted", async () => {
    await editor.run("corls: Check All Files");
    await listed("slettes.md").waitFor();
    await listed("ord.md").waitFor();
    await editor.run("corls: Review Unknown Words");
    assert.match(await row("hunnd").innerText(), /→ hund[^]*Vi har en ⟦hunnd⟧/);
    await editor.page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
    await row("workspace's word list").click();
    await listed("ord.md").waitFor({ state: "detached" });
    assert.equal(fs.readFileSync(editor.path("tekster/corls-words.txt"), "utf8"), "zorblak\n");
    fs.rmSync(editor.path("tekster/slettes.md"));
    await listed("slettes.md").waitFor({ state: "detached" });
  });

  step("applies the safe fixes in all files, and says when there are none", async () => {
    const file = editor.path("tekster/lukket.md");
    fs.writeFileSync(file, "Vi mødes på bibloteket.");
    await editor.run("corls: Apply the Safe Fixes in All Files");
    await editor.notified("Files changed");
    await until("the fix", async () => {
      await editor.run("File: Save All");
      return fs.readFileSync(file, "utf8") === "Vi mødes på biblioteket.";
    });
    await editor.run("corls: Apply the Safe Fixes in All Files");
    await editor.notified("nothing that corls can fix");
  });

  step("dismisses the findings of every cell in a notebook", async () => {
    editor.write("tekster/a.ipynb", JSON.stringify(NOTEBOOK));
    await editor.pick("a.ipynb", "a.ipynb");
    await listed("bibloteket").waitFor();
    await editor.page.locator(".cell-editor-container .view-lines").first().click();
    await editor.run("corls: Dismiss All Findings");
    await editor.notified("corls-dismissed.txt");
    const stored = fs.readFileSync(editor.path("tekster/corls-dismissed.txt"), "utf8");
    assert.match(stored, /⟦hunnd⟧[^]*⟦bibloteket⟧/);
  });

  step("gives the cause and Restart first when the server has stopped", async () => {
    await editor.open("brev.md");
    await editor.setMachineSettings({ "corls.server.path": editor.path("missing") });
    await editor.statusItem.getByText("stopped").click();
    assert.match(await input(".quick-input-title").innerText(), /was not found/);
    assert.match(await input(".monaco-list-row").first().innerText(), /Restart the Server/);
    await editor.page.keyboard.press("Escape");
    await editor.run("corls: Apply the Safe Fixes");
    await editor.notified("corls is not running");
  });
});
