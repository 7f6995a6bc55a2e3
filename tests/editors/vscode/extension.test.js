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
    await choose("zorblak");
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

describe("without corls", () => {
  const [editor, step] = session();
  const storage = editor.path("data/User/globalStorage/corls.corls");
  const installed = () => JSON.parse(fs.readFileSync(`${storage}/installed.json`, "utf8"));

  step("offers to install, and says so if Python is missing", async () => {
    const offer = await editor.notified("Install it in a private folder?");
    await offer.getByRole("button", { name: "Install", exact: true }).click();
    await editor.notified("needs Python 3.11 or later, and found none");
  });

  step("gives the cause of a failed install, and offers it again", async () => {
    const pip = `[ "$3" = venv ] || exec '${process.env.PYTHON}' "$@"\necho Disk full >&2; exit 1`;
    editor.write("bin/python3", `#!/bin/sh\n${pip}\n`, 0o755);
    await editor.statusItem.click();
    const failure = await editor.notified("Disk full");
    await failure.getByRole("button", { name: "Install", exact: true }).waitFor();
    await editor.statusItem.getByText("not installed").waitFor();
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

  step("says that a program is not found, and opens the setting", async () => {
    await editor.setMachineSettings({ "corls.server.path": editor.path("missing") });
    const failure = await editor.notified("was not found");
    await failure.getByRole("button", { name: "Open Settings" }).click();
    await editor.page.locator('.settings-editor [data-key="corls.server.path"]').waitFor();
    await editor.run("View: Close Editor");
  });

  step("gives up a program that never answers, at once if the setting changes", async () => {
    editor.write("mute", `#!/bin/sh\nwhile read -r line; do :; done\n`, 0o755);
    await editor.setMachineSettings({ "corls.server.path": editor.path("mute") });
    await editor.notified("did not answer");
    await editor.run("corls: Restart the Server");
    await editor.statusItem.getByText("starting").waitFor();
    await editor.setMachineSettings({});
    await editor.ready();
    await editor.warnings(1);
  });

  step("gives the cause when the server keeps dying", async () => {
    const program = `${storage}/${installed().folder}/bin/corls`;
    const script = `#!/bin/sh\necho $$ > '${editor.path("pid")}'\nexec '${program}' "$@"\n`;
    editor.write("doomed", script, 0o755);
    editor.write("pid", "");
    await editor.setMachineSettings({ "corls.server.path": editor.path("doomed") });
    for (let kills = 0; kills < 5; kills++) {
      const pid = await until("a server", () => fs.readFileSync(editor.path("pid"), "utf8"));
      await editor.ready();
      editor.write("pid", "");
      process.kill(Number(pid), "SIGKILL");
      await editor.statusItem.getByText(/starting|stopped/).waitFor();
    }
    const failure = await editor.notified("ended by SIGKILL");
    await failure.getByRole("button", { name: "Restart" }).click();
    await editor.ready();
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
