/** Saying what went wrong with the server, with buttons for the next step. */

import { Uri, commands, env, l10n, window } from "vscode";
import { PythonMissing } from "./environment";
import { Problem, asPlainText, messageOf } from "./errors";

export class BadServerPath extends Problem {}

type Remedies = Record<string, () => Thenable<unknown>>;

function remedies(error: unknown): Remedies {
  if (error instanceof PythonMissing) {
    const page = Uri.parse("https://www.python.org/downloads/");
    return { [l10n.t("Get Python")]: () => env.openExternal(page) };
  }
  if (error instanceof BadServerPath) {
    // A remote window keeps a machine's settings on a page of their own.
    const open = `workbench.action.${env.remoteName ? "openRemoteSettings" : "openSettings"}`;
    const query = "corls.server.path";
    return { [l10n.t("Open Settings")]: () => commands.executeCommand(open, { query }) };
  }
  return {
    [l10n.t("Install")]: () => commands.executeCommand("corls.installServer"),
    [l10n.t("Restart")]: () => commands.executeCommand("corls.restart"),
    [l10n.t("Show the Log")]: () => commands.executeCommand("corls.showLog"),
  };
}

export async function offerRemedies(error: unknown): Promise<void> {
  const offered = remedies(error);
  const text = asPlainText(messageOf(error));
  const chosen = await window.showErrorMessage(text, ...Object.keys(offered));
  if (chosen) await offered[chosen]?.();
}
