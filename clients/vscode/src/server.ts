/** The server's life: finding it, installing it, starting and stopping it. */

import { existsSync, mkdirSync } from "node:fs";
import { basename, isAbsolute } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import {
  type CancellationToken,
  type ExtensionContext,
  type LogOutputChannel,
  ProgressLocation,
  l10n,
  window,
} from "vscode";
import {
  DidChangeConfigurationNotification,
  ExecuteCommandRequest,
  State,
} from "vscode-languageclient/node";
import { Client } from "./client";
import { supportedEditor } from "./documents";
import { PrivateEnvironment } from "./environment";
import { Problem, messageOf } from "./errors";
import { ServerProcess } from "./process";
import { onPath, resolveProgram, withHome } from "./programs";
import { BadServerPath, offerRemedies } from "./remedies";
import { chosenSettings, serverPath } from "./settings";
import type { FileState, Status, StatusBar } from "./status";

const START_SECONDS = 30;

export class Server {
  private client: Client | undefined;
  private changes = Promise.resolve();
  private latestChange = new AbortController();
  private readonly storage: string;
  private readonly environment: PrivateEnvironment;

  constructor(
    context: ExtensionContext,
    private readonly statusBar: StatusBar,
    private readonly log: LogOutputChannel,
  ) {
    this.storage = context.globalStorageUri.fsPath;
    mkdirSync(this.storage, { recursive: true });
    this.environment = new PrivateEnvironment(this.storage, context.asAbsolutePath("bundled"));
  }

  restart(): Promise<void> {
    return this.change((outdated) => this.start(outdated));
  }

  /** Install the bundled server, and start again: if that fails, with the server that was there. */
  install(): Promise<void> {
    return this.change(async (outdated) => {
      try {
        await this.installBundled();
      } catch (error) {
        this.fail(error, "missing");
        if (!serverPath() && !onPath("corls").length && !(await this.environment.find())) return;
      }
      await this.start(outdated);
    });
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    await client?.dispose().catch((error: unknown) => {
      this.log.warn(messageOf(error));
    });
    client?.process.kill();
  }

  /** Run one of the server's commands. */
  async execute<Result>(
    command: string,
    argument: object = {},
    token?: CancellationToken,
  ): Promise<Result> {
    await this.changes;
    if (!this.client?.isRunning()) {
      throw new Problem(l10n.t("corls is not running. Click it in the status bar to start it."));
    }
    const parameters = { command, arguments: [argument] };
    return (await this.client.sendRequest(ExecuteCommandRequest.type, parameters, token)) as Result;
  }

  async sendSettings(): Promise<void> {
    if (!this.client?.isRunning()) return;
    const settings = { corls: chosenSettings() };
    await this.client.sendNotification(DidChangeConfigurationNotification.type, { settings });
    void this.showFileStatus();
  }

  async showFileStatus(): Promise<void> {
    const editor = supportedEditor();
    if (!editor || !this.client?.isRunning()) return;
    const uri = editor.document.uri.toString();
    const answer = await this.execute<{ state: FileState }>("corls.fileStatus", { uri }).catch(
      () => undefined,
    );
    if (answer && editor === supportedEditor()) this.statusBar.showFile(answer.state);
  }

  /** Stop the server and then take `step`, after earlier changes, so that only one ever runs. */
  private change(step: (outdated: AbortSignal) => Promise<void>): Promise<void> {
    this.latestChange.abort();
    const { signal } = (this.latestChange = new AbortController());
    this.changes = this.changes
      .then(() => this.stop())
      .then(() => step(signal))
      .catch(async (error: unknown) => {
        await this.stop();
        this.fail(error);
      });
    return this.changes;
  }

  private async start(outdated: AbortSignal): Promise<void> {
    const program = await this.find();
    if (!program) {
      this.statusBar.show({ state: "missing" });
      void this.offerInstall();
      return;
    }
    this.log.info(`Starting ${program}`);
    const client = this.connect(program);
    const started = client.start().catch(async (cause: unknown) => {
      const text = l10n.t("The server {0} did not start.", program);
      throw new Problem(`${text} ${await client.process.cause()}`, { cause });
    });
    const timedOut = sleep(START_SECONDS * 1000, true, { signal: outdated }).catch(() => false);
    if (await Promise.race([started, timedOut])) {
      throw new Problem(l10n.t("The server {0} did not answer in {1} s.", program, START_SECONDS));
    }
    await this.sendSettings();
  }

  private connect(program: string): Client {
    // In the workspace, a version manager's shim would let a file there choose the Python.
    const client = new Client(new ServerProcess(program, this.storage), this.log);
    client.onNotification("corls/status", (status: Status) => {
      this.statusBar.show(status);
      if (status.state === "ready") void this.showFileStatus();
    });
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Starting && this.client === client) {
        this.statusBar.show({ state: "starting" });
      }
    });
    client.onGiveUp = () =>
      void client.process.cause().then((cause) => {
        if (this.client !== client) return;
        this.fail(new Problem(`${l10n.t("The server keeps stopping.")} ${cause}`));
      });
    return (this.client = client);
  }

  private async find(): Promise<string | undefined> {
    const chosen = serverPath();
    if (!chosen) return onPath("corls")[0] ?? (await this.findBundled());
    const program = resolveProgram(chosen);
    if (program) return program;
    throw new BadServerPath(whyNoProgram(chosen));
  }

  /** The private server, brought up to date with the extension. If that fails, the old one. */
  private async findBundled(): Promise<string | undefined> {
    const found = await this.environment.find();
    if (!found || found.current) return found?.program;
    try {
      return (await this.installBundled()) ?? found.program;
    } catch (error) {
      this.report(error);
      return found.program;
    }
  }

  /** The new program, or nothing if the user cancels. */
  private async installBundled(): Promise<string | undefined> {
    this.statusBar.show({ state: "installing" });
    const title = l10n.t("Installing the corls server");
    const options = { title, location: ProgressLocation.Notification, cancellable: true };
    return window.withProgress(options, async (_, token) => {
      const abort = new AbortController();
      token.onCancellationRequested(() => {
        abort.abort();
      });
      try {
        return await this.environment.install(abort.signal);
      } catch (error) {
        if (abort.signal.aborted) return undefined;
        throw error;
      }
    });
  }

  private async offerInstall(): Promise<void> {
    const install = l10n.t("Install");
    const answer = await window.showInformationMessage(
      l10n.t(
        "corls needs its server to check Danish. Install it in a private folder? This needs Python 3.11 or later, and downloads a few libraries from PyPI.",
      ),
      install,
      l10n.t("Not Now"),
    );
    if (answer === install) await this.install();
  }

  private fail(error: unknown, state: Status["state"] = "stopped"): void {
    this.statusBar.show({ state, message: messageOf(error) });
    this.report(error);
  }

  private report(error: unknown): void {
    this.log.error(messageOf(error));
    if (error instanceof Error && error.cause) this.log.error(messageOf(error.cause));
    void offerRemedies(error);
  }
}

function whyNoProgram(name: string): string {
  const file = withHome(name);
  if (!isAbsolute(file) && file !== basename(file)) {
    return l10n.t(
      "The setting corls.server.path must be the full path of a program, and {0} is not.",
      name,
    );
  }
  return isAbsolute(file) && existsSync(file)
    ? l10n.t("The setting corls.server.path names {0}, which cannot be run.", name)
    : l10n.t("The setting corls.server.path names {0}, which was not found.", name);
}
