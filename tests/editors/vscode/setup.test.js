import assert from "node:assert/strict";
import * as fs from "node:fs";
import { describe } from "node:test";
import { until } from "./editor.js";
import { session } from "./session.js";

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
