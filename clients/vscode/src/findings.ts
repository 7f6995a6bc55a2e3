/** The commands for many findings at once, and for taking a choice back. */

import { ProgressLocation, commands, l10n, window } from "vscode";
import { requireEditor } from "./documents";
import { asLabel, tell } from "./errors";
import type { Server } from "./server";

interface Checked {
  files: number;
  findings: { diagnostics: unknown[] }[];
}

interface UnknownWord {
  word: string;
  count: number;
  context: string;
  suggestion?: string | null;
  slip: boolean;
}

function activeDocument(): { uri?: string } {
  return { uri: window.activeTextEditor?.document.uri.toString() };
}

/** The result of a command that reads every file, or nothing if the user cancels it. */
function inWorkspace<Result>(
  server: Server,
  command: string,
  argument: object = {},
): Thenable<Result | undefined> {
  const title = l10n.t("Checking the workspace");
  const options = { title, location: ProgressLocation.Notification, cancellable: true };
  return window.withProgress(options, (_, token) =>
    server
      .execute<Result>(command, { ...activeDocument(), ...argument }, token)
      .catch((error: unknown) => {
        if (token.isCancellationRequested) return undefined;
        throw error;
      }),
  );
}

export async function checkAllFiles(server: Server): Promise<void> {
  const checked = await inWorkspace<Checked>(server, "corls.checkWorkspace");
  if (!checked) return;
  const count = checked.findings.flatMap((file) => file.diagnostics).length;
  tell(l10n.t("Files checked: {0}. Findings: {1}.", checked.files, count));
  if (count) await commands.executeCommand("workbench.panel.markers.view.focus");
}

export async function reviewWords(server: Server): Promise<void> {
  const unknown = await inWorkspace<UnknownWord[]>(server, "corls.unknownWords");
  if (unknown?.length === 0) tell(l10n.t("The workspace has no unknown words."));
  if (!unknown?.length) return;
  const chosen = await window.showQuickPick(
    unknown.map(({ word, count, context, suggestion, slip }) => ({
      label: word,
      description: asLabel(`× ${String(count)}${suggestion ? ` → ${suggestion}` : ""}`),
      detail: asLabel(context),
      picked: !slip,
    })),
    { title: l10n.t("Choose the words that are right"), canPickMany: true, ignoreFocusOut: true },
  );
  if (!chosen?.length) return;
  const list = await window.showQuickPick([
    { label: l10n.t("Add them to the workspace's word list"), scope: "workspace" },
    { label: l10n.t("Add them to my word list"), scope: "user" },
  ]);
  if (!list) return;
  const words = chosen.map(({ label }) => label);
  await server.execute("corls.addWords", { ...activeDocument(), words, scope: list.scope });
}

export async function applySafeFixes(server: Server): Promise<void> {
  await server.execute("corls.fix", { uri: requireEditor().document.uri.toString() });
}

export async function fixWorkspace(server: Server): Promise<void> {
  await inWorkspace(server, "corls.fix", { scope: "workspace" });
}

export async function dismissAll(server: Server): Promise<void> {
  await server.execute("corls.dismiss", { uri: requireEditor().document.uri.toString() });
}

export async function undoChoice(server: Server): Promise<void> {
  const place = activeDocument();
  const stored = await server.execute<{ id: string; title: string; path: string }[]>(
    "corls.stored",
    place,
  );
  if (!stored.length) {
    tell(l10n.t("Nothing is stored for this file."));
    return;
  }
  const chosen = await window.showQuickPick(
    stored.map(({ id, title, path }) => ({ id, label: asLabel(title), detail: asLabel(path) })),
    { title: l10n.t("Choose what to undo") },
  );
  if (chosen) await server.execute("corls.undo", { ...place, id: chosen.id });
  await server.showFileStatus();
}
