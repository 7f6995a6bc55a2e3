/** The connection to one server process. */

import { type LogOutputChannel, Uri } from "vscode";
import {
  CloseAction,
  type ErrorHandler,
  LanguageClient,
  RevealOutputChannelOn,
  State,
} from "vscode-languageclient/node";
import { DOCUMENTS } from "./documents";
import type { ServerProcess } from "./process";
import { chosenSettings } from "./settings";

export class Client extends LanguageClient {
  private hasRun = false;
  /** Called when the server has crashed so often that it is not started again. */
  onGiveUp: (() => void) | undefined;

  constructor(
    readonly process: ServerProcess,
    log: LogOutputChannel,
  ) {
    super("corls", () => process.start(), {
      documentSelector: DOCUMENTS,
      outputChannel: log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      // No settings here: they would still hold after the user had reset them.
      initializationOptions: { statusNotifications: true },
      initializationFailedHandler: () => false,
      middleware: {
        workspace: {
          configuration: ({ items }) =>
            items.map(({ section, scopeUri }) =>
              section === "corls"
                ? chosenSettings(scopeUri ? Uri.parse(scopeUri) : undefined)
                : null,
            ),
        },
      },
    });
    this.onDidChangeState(({ newState }) => {
      this.hasRun ||= newState === State.Running;
    });
  }

  /** Start again after a crash, but not a program that never answered. */
  override createDefaultErrorHandler(maxRestartCount?: number): ErrorHandler {
    const standard = super.createDefaultErrorHandler(maxRestartCount);
    return {
      error: (...details) => standard.error(...details),
      closed: async () => {
        if (!this.hasRun) return { action: CloseAction.DoNotRestart };
        const result = await standard.closed();
        if (result.action === CloseAction.DoNotRestart) this.onGiveUp?.();
        return result;
      },
    };
  }

  /** The library's errors are technical, many and in English, so they go to the log alone. */
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }
}
