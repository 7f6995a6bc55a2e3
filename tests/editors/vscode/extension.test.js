import assert from "node:assert/strict";
import * as fs from "node:fs";
import { after, before, describe, it } from "node:test";
import { Editor, until } from "./editor.js";

const TEXT = "😀 Søren så, at lærerens blå æble lå på bibloteket.\n\nKatten åd musen.";
const OTHER_FORMATS = ["a.txt", "a.tex", "a.html", "a.rst", "a.typ", "a.qmd", "COMMIT_EDITMSG"];

/** An editor for a group of tests, which go on from where the one before left it. */
function session(prepare) {
  const editor = new Editor();
  before(async () => {
    editor.write("tekster/brev.md", TEXT);
    // Each way that a workspace might choose the program leads to one that leaves a trace.
    for (const name of ["corls", "python3", "bin/corls"]) {
      editor.write(`tekster/${name}`, `#!/bin/sh\n: > '${editor.path("trace")}'\n`, 0o755);
    }
    const settings = { "corls.server.path": editor.path("tekster/corls") };
    editor.write("tekster/.vscode/settings.json", JSON.stringify(settings));
    prepare?.(editor);
    await editor.start();
    await editor.open("brev.md");
  });
  after(() => editor.stop());
  const step = (name, body) =>
    it(name, async () => {
      try {
        await body();
        assert.ok(!fs.existsSync(editor.path("trace")), "a program of the workspace was run");
      } catch (error) {
        console.error(await editor.keepEvidence());
        throw error;
      }
    });
  return [editor, step];
}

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
  });

  step("checks every format", async () => {
    for (const name of OTHER_FORMATS) {
      await editor.page.locator(".explorer-item", { hasText: name }).click();
      await editor.page.locator(`.monaco-editor[data-uri$="${name}"] .squiggly-warning`).waitFor();
    }
  });
});

describe("without corls", () => {
  const [editor, step] = session();
  const storage = editor.path("data/User/globalStorage/corls.corls");
  const installed = () => JSON.parse(fs.readFileSync(`${storage}/installed.json`, "utf8"));

  step("offers to install, and says so if Python is missing", async () => {
    const offer = await editor.notified("Install it in a private folder?");
    await offer.getByRole("button", { name: "Install", exact: true }).click();
    await editor.notified("needs Python 3.11 or later, and found none");
  });

  step("installs the bundled server from the status bar", async () => {
    editor.putOnPath("python3", process.env.PYTHON);
    await editor.statusItem.click();
    await editor.ready();
    await editor.warnings(1);
  });

  step("upgrades that server when the extension has another wheel", async () => {
    const old = installed();
    fs.writeFileSync(`${storage}/installed.json`, JSON.stringify({ ...old, wheel: "older" }));
    await editor.run("corls: Restart the Server");
    await until("the upgrade", () => installed().wheel === old.wheel);
    assert.notEqual(installed().folder, old.folder);
    await editor.ready();
    await editor.warnings(1);
  });

  step("says so, once, if the server does not start", async () => {
    await editor.run("Notifications: Clear All Notifications");
    editor.write("broken", `#!/bin/sh\necho started >> '${editor.path("starts")}'\n`, 0o755);
    await editor.setMachineSettings({ "corls.server.path": editor.path("broken") });
    await editor.notified("did not start");
    await editor.statusItem.getByText("stopped").waitFor();
    assert.equal(await editor.notification("connection").count(), 0);
    assert.equal(fs.readFileSync(editor.path("starts"), "utf8"), "started\n");
  });

  step("refuses a relative path, and follows a full one", async () => {
    await editor.setMachineSettings({ "corls.server.path": "bin/corls" });
    await editor.notified("must be the full path of a program");
    await editor.warnings(0);
    const program = `${storage}/${installed().folder}/bin/corls`;
    editor.write(
      "chosen",
      `#!/bin/sh\npwd > '${editor.path("cwd")}'\nexec '${program}' "$@"\n`,
      0o755,
    );
    await editor.setMachineSettings({ "corls.server.path": editor.path("chosen") });
    await editor.warnings(1);
    assert.equal(fs.readFileSync(editor.path("cwd"), "utf8").trim(), storage);
  });
});
