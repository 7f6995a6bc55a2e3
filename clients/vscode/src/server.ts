/** The server's life: finding it, installing it, starting and stopping it. */

import { mkdirSync } from "node:fs";
import {
  type ExtensionContext,
  type LogOutputChannel,
  ProgressLocation,
  Uri,
  commands,
  env,
  l10n,
  window,
} from "vscode";
import {
  DidChangeConfigurationNotification,
  ExecuteCommandRequest,
  State,
} from "vscode-languageclient/node";
import { Client } from "./client";
import { PrivateEnvironment, PythonMissing } from "./environment";
import { Problem, asPlainText, messageOf } from "./errors";
import { onPath, resolveProgram } from "./programs";
import { chosenSettings, serverPath } from "./settings";
import type { Status, StatusBar } from "./status";

class BadServerPath extends Problem {}

export class Server {
  private client: Client | undefined;
  private changes = Promise.resolve();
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
    return this.change(() => this.start());
  }

  /** Install the bundled server, and start again. */
  install(): Promise<void> {
    return this.change(async () => {
      await this.installBundled();
      await this.start();
    });
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    await client?.dispose().catch((error: unknown) => {
      this.log.warn(messageOf(error));
    });
  }

  /** Run one of the server's commands. */
  async execute<Result>(command: string, argument: object = {}): Promise<Result> {
    await this.changes;
    if (!this.client?.isRunning()) {
      throw new Problem(l10n.t("corls is not running. Click it in the status bar to start it."));
    }
    const parameters = { command, arguments: [argument] };
    return (await this.client.sendRequest(ExecuteCommandRequest.type, parameters)) as Result;
  }

  async sendSettings(): Promise<void> {
    if (!this.client?.isRunning()) return;
    const settings = { corls: chosenSettings() };
    await this.client.sendNotification(DidChangeConfigurationNotification.type, { settings });
  }

  /** Stop the server and then take `step`, after earlier changes, so that only one ever runs. */
  private change(step: () => Promise<void>): Promise<void> {
    this.changes = this.changes
      .then(() => this.stop())
      .then(step)
      .catch((error: unknown) => {
        this.statusBar.show({
          state: error instanceof PythonMissing ? "missing" : "stopped",
          message: messageOf(error),
        });
        void this.report(error);
      });
    return this.changes;
  }

  private async start(): Promise<void> {
    const program = await this.find();
    if (!program) {
      this.statusBar.show({ state: "missing" });
      void this.offerInstall();
      return;
    }
    this.log.info(`Starting ${program}`);
    // In the workspace, a version manager's shim would let a file there choose the Python.
    const client = new Client(program, this.storage, this.log);
    client.onNotification("corls/status", (status: Status) => {
      this.statusBar.show(status);
    });
    client.onDidChangeState(({ newState }) => {
      if (newState === State.Running || this.client !== client) return;
      this.statusBar.show({ state: newState === State.Starting ? "starting" : "stopped" });
    });
    this.client = client;
    await client.start().catch((cause: unknown) => {
      throw new Problem(l10n.t("The server {0} did not start.", program), { cause });
    });
    await this.sendSettings();
  }

  private async find(): Promise<string | undefined> {
    const chosen = serverPath();
    if (!chosen) return onPath("corls")[0] ?? (await this.findBundled());
    const program = resolveProgram(chosen);
    if (program) return program;
    throw new BadServerPath(
      l10n.t(
        "The setting corls.server.path must be the full path of a program, and {0} is not.",
        chosen,
      ),
    );
  }

  /** The private server, brought up to date with the extension. If that fails, the old one. */
  private async findBundled(): Promise<string | undefined> {
    const found = await this.environment.find();
    if (!found || found.current) return found?.program;
    try {
      return (await this.installBundled()) ?? found.program;
    } catch (error) {
      void this.report(error);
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

  /** Say what went wrong, with a button for the next step. */
  private async report(error: unknown): Promise<void> {
    this.log.error(messageOf(error));
    if (error instanceof Error && error.cause) this.log.error(messageOf(error.cause));
    const [label, act] = remedy(error);
    if (await window.showErrorMessage(asPlainText(messageOf(error)), label)) await act();
  }
}

function remedy(error: unknown): [label: string, act: () => Thenable<unknown>] {
  if (error instanceof PythonMissing) {
    return [
      l10n.t("Get Python"),
      () => env.openExternal(Uri.parse("https://www.python.org/downloads/")),
    ];
  }
  if (error instanceof BadServerPath) {
    return [
      l10n.t("Open Settings"),
      () => commands.executeCommand("workbench.action.openSettings", "corls.server.path"),
    ];
  }
  return [l10n.t("Show the Log"), () => commands.executeCommand("corls.showLog")];
}
