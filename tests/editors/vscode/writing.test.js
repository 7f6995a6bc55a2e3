import assert from "node:assert/strict";
import * as fs from "node:fs";
import { describe } from "node:test";
import { until } from "./editor.js";
import { session } from "./session.js";

const TEXT = "😀 Vi lejer en *stor* lejlighed. Lejligheden er dyr.";
const RENAMED = "😀 Vi lejer et *stort* hus. Huset er dyrt.";
const OLD = Buffer.from("Søren ejer en lejlighed på Ærø.\n", "latin1");

describe("writing with the lexicon", () => {
  const [editor, step] = session((editor) => {
    editor.write("tekster/brev.md", TEXT);
    editor.write("tekster/bilag.md", "Vi har en cykel. Cykelnøglen er væk.");
    editor.write("tekster/gammel.md", OLD);
    editor.write("tekster/ny.md", OLD.toString("latin1"));
    editor.installServer();
  });

  const reads = (text) => until(text, async () => (await editor.text()) === text);

  /** Press F2, and give the word that the box offered. */
  async function rename(name) {
    await editor.page.keyboard.press("F2");
    const input = editor.page.locator("input.rename-input:visible");
    const offered = await until("the old word", () => input.inputValue());
    await input.fill(name);
    await editor.page.keyboard.press("Enter");
    return offered;
  }

  step("renames a noun with the words that agree with it", async () => {
    await editor.ready();
    await editor.goTo(TEXT, "Lejligheden");
    assert.equal(await rename("hus"), "lejlighed");
    await reads(RENAMED);
  });

  step("leaves and names a closed file in Windows-1252", async () => {
    await editor.notified("gammel.md");
    await editor.run("File: Save All");
    const saved = () => fs.readFileSync(editor.path("tekster/ny.md"), "utf8");
    await until("the other closed file", () => saved() === "Søren ejer et hus på Ærø.\n");
    assert.deepEqual(fs.readFileSync(editor.path("tekster/gammel.md")), OLD);
    await editor.run("Notifications: Clear All Notifications");
  });

  step("puts in a synonym with its phrase", async () => {
    await editor.goTo(RENAMED, "Huset");
    const rows = await editor.actions("Synonym");
    await until("the synonym", async () => {
      if ((await rows.innerText()).includes("Synonym: Boligen")) return true;
      await editor.page.keyboard.press("ArrowDown");
    });
    await editor.page.keyboard.press("Enter");
    await reads(RENAMED.replace("Huset er dyrt", "Boligen er dyr"));
    await editor.page.keyboard.press("Control+s");
    await editor.page.locator(".tab.active:not(.dirty)").waitFor();
  });

  step("asks before it changes a compound", async () => {
    await editor.open("bilag.md");
    await editor.ready();
    await editor.goTo(await editor.text(), "cykel");
    await rename("bil");
    await editor.page.locator(".bulk-edit-panel", { hasText: /Compounds|Bilnøglen/ }).waitFor();
  });
});
