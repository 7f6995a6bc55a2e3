/** Real VS Code (code-server in Chromium) with the packaged extension, in a folder of its own. */

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const EXTENSION = path.join(ROOT, "clients/vscode");
const ENTRY = path.join(process.env.CODE_SERVER, "node_modules/code-server/out/node/entry.js");
const TIMEOUT = Number(process.env.CORLS_TEST_TIMEOUT ?? 400) * 1000;

const QUIET = {
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "editor.minimap.enabled": false,
  "files.autoSave": "off",
  "git.enabled": false,
  "chat.commandCenter.enabled": false,
};

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, () => process.exit(1));

/** Call `probe` until it gives a value, and return that. */
export async function until(what, probe) {
  for (const end = Date.now() + TIMEOUT; Date.now() < end; await sleep(200)) {
    const value = await probe();
    if (value) return value;
  }
  throw new Error(`Timed out waiting for ${what}`);
}

const appears = (locator) =>
  locator.waitFor({ timeout: 8000 }).then(
    () => true,
    () => false,
  );
const which = (name) => execFileSync("which", [name], { encoding: "utf8" }).trim();

export class Editor {
  folder = fs.mkdtempSync(path.join(tmpdir(), "corls-vscode-"));
  workspace = path.join(this.folder, "tekster");

  constructor() {
    // PATH holds only what a test puts in bin, so the machine's own corls and Python are not seen.
    for (const name of ["sh", "bash", "uname"]) this.putOnPath(name, which(name));
    this.configure({});
  }

  path(name) {
    return path.join(this.folder, name);
  }

  write(name, content, mode = 0o644) {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), content, { mode });
  }

  putOnPath(name, program) {
    this.write(`bin/${name}`, `#!/bin/sh\nexec '${program}' "$@"\n`, 0o755);
  }

  /** Install the extension's wheel as a user would, and put it on PATH. */
  installServer() {
    const [wheel] = fs.readdirSync(path.join(EXTENSION, "bundled"));
    execFileSync(process.env.PYTHON, ["-m", "venv", "--without-pip", this.path("venv")]);
    const pip = ["-I", "-m", "pip", "--python", this.path("venv/bin/python"), "install", "--quiet"];
    execFileSync(process.env.PYTHON, [...pip, path.join(EXTENSION, "bundled", wheel)]);
    this.putOnPath("corls", this.path("venv/bin/corls"));
  }

  makeRepository() {
    execFileSync("git", ["init", "--quiet", this.workspace]);
    this.putOnPath("git", which("git"));
    this.configure({ "git.enabled": true });
  }

  /** Set the user's settings before the editor starts. */
  configure(settings) {
    this.write("data/User/settings.json", JSON.stringify({ ...QUIET, ...settings }));
  }

  /** Change a settings file through the editor: this build has no watcher to notice other ways. */
  async editSettings(command, settings) {
    await this.run(command);
    await this.page.locator('.monaco-editor.focused[data-uri$="settings.json"]').waitFor();
    await this.page.evaluate(
      (text) => navigator.clipboard.writeText(text),
      JSON.stringify(settings),
    );
    await this.page.keyboard.press("Control+a");
    await this.page.keyboard.press("Control+v");
    await this.page.locator(".tab.active.dirty").waitFor();
    await this.page.keyboard.press("Control+s");
    await this.page.locator(".tab.active:not(.dirty)").waitFor();
    await this.run("View: Close Editor");
    await this.page.locator('.monaco-editor[data-uri$=".md"] .view-line').first().waitFor();
  }

  setMachineSettings(settings) {
    return this.editSettings("Preferences: Open Remote Settings (JSON)", settings);
  }

  setWorkspaceSettings(settings) {
    return this.editSettings("Preferences: Open Workspace Settings (JSON)", settings);
  }

  async start(screen = { viewport: { width: 1200, height: 760 } }) {
    const env = {
      ...process.env,
      // The relative entries would find a workspace's programs.
      PATH: [".", "", this.path("bin")].join(":"),
      // Else the editor takes PATH from a login shell.
      VSCODE_CLI: "1",
      HOME: this.folder,
      XDG_CONFIG_HOME: this.path("config"),
      XDG_DATA_HOME: this.path("share"),
      PYTHONPATH: "",
      CORLS_HOME: this.path("home"),
      EXTENSIONS_GALLERY: "{}",
    };
    const command = [
      ENTRY,
      "--user-data-dir",
      this.path("data"),
      "--extensions-dir",
      this.path("extensions"),
    ];
    const vsix = path.join(EXTENSION, "corls.vsix");
    execFileSync(process.execPath, [...command, "--install-extension", vsix], { env });
    const options =
      "--auth none --bind-addr 127.0.0.1:0 --disable-telemetry --disable-update-check --disable-workspace-trust";
    this.server = spawn(process.execPath, [...command, ...options.split(" ")], {
      env,
      cwd: this.workspace,
      detached: true,
    });
    // It has a process group of its own, so it would outlive a run that is interrupted.
    process.once("exit", () => this.kill());
    let output = "";
    for (const stream of [this.server.stdout, this.server.stderr])
      stream.on("data", (data) => (output += data));
    this.host = await until("code-server", () => {
      if (this.server.exitCode !== null) throw new Error(output);
      return /listening on http:\/\/([\d.:]+)/.exec(output)?.[1];
    });
    this.browser = await chromium.launch({ executablePath: which("chromium"), timeout: TIMEOUT });
    const permissions = ["clipboard-read", "clipboard-write"];
    this.context = await this.browser.newContext({ ...screen, locale: "en-GB", permissions });
    this.context.setDefaultTimeout(TIMEOUT);
    this.page = await this.context.newPage();
  }

  /** Load the window anew, with a file of the workspace open. */
  async open(name) {
    const file = `vscode-remote://${this.host}${this.workspace}/${name}`;
    const query = new URLSearchParams({
      folder: this.workspace,
      payload: JSON.stringify([["openFile", file]]),
    });
    await this.page.goto(`http://${this.host}/?${query}`);
    await this.page.locator(`.monaco-editor[data-uri$="${name}"] .view-line`).first().waitFor();
  }

  kill() {
    const running = this.server?.exitCode === null && this.server.signalCode === null;
    return running && process.kill(-this.server.pid, "SIGKILL");
  }

  async stop() {
    await this.browser?.close();
    if (this.kill()) await once(this.server, "exit");
    fs.rmSync(this.folder, { recursive: true, force: true, maxRetries: 10 });
  }

  /** Keep a picture and the extension's log of a failure, and say where. */
  async keepEvidence() {
    const picture = `${this.folder}-${Date.now()}.png`;
    await this.page.screenshot({ path: picture });
    const logs = fs
      .readdirSync(this.path("data/logs"), { recursive: true })
      .filter((name) => name.endsWith("corls.log"));
    const text = logs.map((name) => fs.readFileSync(this.path(`data/logs/${name}`), "utf8"));
    return `The window is shown in ${picture}\n${text.join("")}`;
  }

  get statusItem() {
    return this.page.locator('[id="corls.corls.status"]');
  }

  async ready() {
    await this.statusItem.locator(".codicon-book").waitFor();
  }

  async warnings(count) {
    const marks = this.page.locator(".editor-instance .squiggly-warning");
    await until(`${count} warnings`, async () => (await marks.count()) === count);
  }

  notification(text) {
    return this.page.locator(".notification-list-item", { hasText: text }).first();
  }

  /** Wait for a notification, also one whose toast has gone, and return it. */
  async notified(text) {
    const notification = this.notification(text);
    await until(`the notification "${text}"`, async () => {
      if (await appears(notification)) return true;
      if (!(await this.page.locator(".notifications-center.visible").count())) {
        await this.page.locator('[id="status.notifications"]').click();
      }
    });
    return notification;
  }

  async text() {
    const lines = await this.page.locator(".editor-instance .view-line").allTextContents();
    return lines.join("\n").replaceAll("\u00a0", " ").trim();
  }

  /** Type into the quick input, and take the row that has `label`. */
  async pick(typed, label) {
    const rows = this.page.locator(".quick-input-list .monaco-list-row:visible", {
      hasText: label,
    });
    // One command's name may begin with another's.
    const row = rows.filter({ hasNotText: `${label} in All Files` }).first();
    await until(`"${label}" in the palette`, async () => {
      await this.page.keyboard.press("F1");
      await this.page.locator(".quick-input-box input").fill(typed);
      return appears(row);
    });
    await row.click();
  }

  async run(command) {
    await this.pick(`>${command}`, command);
  }

  /** Put the cursor inside a word of the open file, whose text is `text`. */
  async goTo(text, word) {
    const lines = text.split("\n");
    const line = lines.findIndex((each) => each.includes(word));
    await this.pick(`:${line + 1}:${lines[line].indexOf(word) + 2}`, "Go to line");
  }

  async hover(expected) {
    const hover = this.page.locator(".monaco-hover:visible", { hasText: expected });
    await until(`a hover with ${expected}`, async () => {
      await this.page.keyboard.press("Control+k");
      await this.page.keyboard.press("Control+i");
      return appears(hover);
    });
  }

  /** Open the actions, and give the focused row. The editor drops a slow answer, so ask again. */
  async actions(label) {
    const focused = this.page.locator(".action-widget .monaco-list-row.focused");
    await until(`the action ${label}`, async () => {
      await this.page.keyboard.press("Escape");
      await this.page.keyboard.press("Control+Period");
      return appears(focused.filter({ hasText: label }));
    });
    return focused;
  }

  async quickFix(label) {
    await this.actions(label);
    await this.page.keyboard.press("Enter");
  }

  /** Wait until the panel beside the text has an element `selector` that holds `text`. */
  async panel(selector, text) {
    const frame = this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
    await frame.locator(selector, { hasText: text }).first().waitFor();
  }
}
