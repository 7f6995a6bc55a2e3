import assert from "node:assert/strict";
import * as fs from "node:fs";
import { describe } from "node:test";
import { until } from "./editor.js";
import { TEXT, session } from "./session.js";

const OTHER_FORMATS = ["a.txt", "a.tex", "a.html", "a.rst", "a.typ", "a.qmd", "COMMIT_EDITMSG"];

describe("with corls on PATH", () => {
  const [editor, step] = session((editor) => {
    editor.installServer();
    for (const name of OTHER_FORMATS) editor.write(`tekster/${name}`, TEXT);
    editor.write("home/corls.toml", 'language = "da"\n');
  });

  step("shows the diagnostic, and the lexicon in the status bar", async () => {
    await editor.ready();
    await editor.warnings(1);
    assert.match(await editor.statusItem.innerText(), /corls: built-in lexicon/);
  });

  step("shows the id on hover, in the language of the user's corls.toml", async () => {
    await editor.goTo(TEXT, "lærerens");
    await editor.hover(/COR\.49032\.115\.01/);
    await editor.hover(/substantiv/);
  });

  step("copies the id under the cursor", async () => {
    await editor.run("corls: Copy the COR Id");
    const clipboard = () => editor.page.evaluate(() => navigator.clipboard.readText());
    assert.equal(await until("the clipboard", clipboard), "COR.49032.115.01");
  });

  step("keeps a file switched off across a restart", async () => {
    await editor.run("corls: Switch Off or On");
    await editor.notified("corls is off for this file");
    await editor.statusItem.getByText("off for this file").waitFor();
    await editor.warnings(0);
    await editor.run("corls: Restart the Server");
    await editor.run("corls: Switch Off or On");
    await editor.notified("corls is on for this file");
    await editor.warnings(1);
  });

  step("passes on a setting when it changes", async () => {
    const file = "tekster/.vscode/settings.json";
    const settings = JSON.parse(fs.readFileSync(editor.path(file), "utf8"));
    await editor.setWorkspaceSettings({ ...settings, "corls.checks": { spelling: false } });
    await editor.warnings(0);
    await editor.setWorkspaceSettings(settings);
    await editor.warnings(1);
  });

  step("applies the fix after an emoji and æøå", async () => {
    await editor.goTo(TEXT, "bibloteket");
    await editor.quickFix("biblioteket");
    await editor.warnings(0);
    assert.equal(await editor.text(), TEXT.replace("bibloteket", "biblioteket"));
    await editor.page.keyboard.press("Control+s");
  });

  step("asks before it downloads the register", async () => {
    await editor.run("corls: Install the Official Register");
    const dialog = editor.page.locator(".monaco-dialog-box", { hasText: "ordregister.dk" });
    await dialog.getByRole("button", { name: "Cancel" }).click();
    await editor.ready();
  });

  step("looks up the word under the cursor", async () => {
    await editor.goTo(TEXT, "musen");
    await editor.run("corls: Look Up a Word");
    await editor.page.getByText("The Danish word to look up").first().waitFor();
    await editor.page.keyboard.press("Enter");
    await editor.panel("body", "74798.111");
  });

  step("shows the field table", async () => {
    await editor.run("corls: Show the Sentence's Field Table");
    await editor.panel("table", /Katten[^]*åd[^]*musen/);
    await editor.panel("body", /forfelt/i);
  });

  step("checks every format", async () => {
    for (const name of OTHER_FORMATS) {
      await editor.page.locator(".explorer-item", { hasText: name }).click();
      await editor.page.locator(`.monaco-editor[data-uri$="${name}"] .squiggly-warning`).waitFor();
    }
  });
});
