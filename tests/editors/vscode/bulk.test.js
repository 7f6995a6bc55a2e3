import assert from "node:assert/strict";
import * as fs from "node:fs";
import { describe } from "node:test";
import { until } from "./editor.js";
import { session } from "./session.js";

describe("with many findings", () => {
  const DRAFT = "Vi købte en zorblak på bibloteket , da vi kom.\n\nDet er desvære en hunnd.";
  const [editor, step] = session((editor) => {
    editor.installServer();
    editor.write("tekster/brev.md", DRAFT);
    editor.write("tekster/lukket.md", "Hun solgte en zorblak.");
  });
  const problems = (count) =>
    until(`${count} problems`, async () => {
      const label = await editor.page.locator('[id="status.problems"]').innerText();
      return label.match(/\d+/g).reduce((sum, one) => sum + Number(one), 0) === count;
    });
  const choose = (label) =>
    editor.page.locator(".quick-input-list .monaco-list-row:visible", { hasText: label }).click();

  step("copies the id that the hover shows for a misspelt word", async () => {
    await problems(5);
    await editor.goTo(DRAFT, "desvære");
    await editor.run("corls: Copy the COR Id");
    const clipboard = () => editor.page.evaluate(() => navigator.clipboard.readText());
    const id = await until("the clipboard", clipboard);
    assert.doesNotMatch(id, /\+/);
    await editor.hover(id);
  });

  step("applies the safe fixes, and shows LIX", async () => {
    await editor.run("corls: Apply the Safe Fixes");
    await until("the fixes", async () => /zorblak på biblioteket, da/.test(await editor.text()));
    await editor.run("corls: Show the Readability");
    await editor.notified(/LIX \d+/);
  });

  step("lists a closed file's findings among the problems", async () => {
    await editor.run("corls: Check All Files");
    await editor.page.locator(".markers-panel", { hasText: "lukket.md" }).waitFor();
  });

  step("adds unknown words together, and takes one back", async () => {
    const list = editor.path("tekster/corls-words.txt");
    await editor.run("corls: Review Unknown Words");
    await editor.page.getByText("Choose the words that are right").first().waitFor();
    await editor.page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
    await choose("workspace's word list");
    await editor.notified("corls-words.txt");
    assert.equal(fs.readFileSync(list, "utf8"), "zorblak\n");
    await editor.run("corls: Undo an Added Word");
    await choose("zorblak");
    await until("the undoing", () => fs.readFileSync(list, "utf8") === "");
  });

  step("shows every inlay hint of a long line whole", async () => {
    const settings = fs.readFileSync(editor.path("tekster/.vscode/settings.json"), "utf8");
    await editor.setWorkspaceSettings({ ...JSON.parse(settings), "corls.inlayHints": true });
    const hints = async () => (await editor.text()).match(/\d{5}\.\d{3}/g)?.length ?? 0;
    await until("the hints", async () => (await hints()) >= 10);
    assert.doesNotMatch(await editor.text(), /…/);
  });

  step("dismisses what is left of a file", async () => {
    await editor.run("corls: Dismiss All Findings");
    await editor.notified("corls-dismissed.txt");
    await problems(1);
  });
});

describe("in a git repository", () => {
  const [editor, step] = session((editor) => {
    editor.installServer();
    editor.makeRepository();
  });

  step("checks the message in Source Control", async () => {
    await editor.ready();
    await editor.run("Source Control: Focus on Changes View");
    await editor.page.locator(".scm-editor .view-lines").click();
    await editor.page.keyboard.insertText("Ret teksten om bibloteket i brevet.");
    await editor.page.locator(".scm-editor .squiggly-warning").waitFor();
  });
});
