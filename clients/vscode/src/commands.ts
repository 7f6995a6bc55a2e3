/** The commands that ask the server something. */

import { commands, env, l10n, window } from "vscode";
import { requireEditor } from "./documents";
import { Problem, tell } from "./errors";
import type { Panel } from "./panel";
import type { Server } from "./server";

interface Page {
  markdown: string;
}

const WORD = /[\p{L}\p{M}\p{N}]+(?:['’-][\p{L}\p{M}\p{N}]+)*/u;

function cursor(): object {
  const { document, selection } = requireEditor();
  const { line, character } = selection.start;
  return { uri: document.uri.toString(), position: { line, character } };
}

function wordAtCursor(): string {
  if (!window.activeTextEditor) return "";
  const { document, selection } = window.activeTextEditor;
  const range = selection.isEmpty
    ? document.getWordRangeAtPosition(selection.start, WORD)
    : selection;
  return range?.isSingleLine ? document.getText(range) : "";
}

export async function toggleCurrentFile(server: Server): Promise<void> {
  const uri = requireEditor().document.uri.toString();
  const { enabled } = await server.execute<{ enabled: boolean }>("corls.toggleFile", { uri });
  await server.showFileStatus();
  tell(
    enabled
      ? l10n.t("corls is on for this file.")
      : l10n.t("corls is off for this file. The same command switches it on again."),
  );
}

export async function lookUpWord(server: Server, panel: Panel): Promise<void> {
  const prompt = l10n.t("The Danish word to look up");
  const word = (await window.showInputBox({ prompt, value: wordAtCursor() }))?.trim();
  if (!word) return;
  const page = await server.execute<Page>("corls.lookup", { word });
  await panel.show(word, page.markdown);
}

export async function copyId(server: Server): Promise<void> {
  const found = await server.execute<{ id: string } | null>("corls.idAt", cursor());
  if (!found) throw new Problem(l10n.t("There is no word with a COR id under the cursor."));
  await env.clipboard.writeText(found.id);
  window.setStatusBarMessage(l10n.t("Copied {0}", found.id), 10_000);
}

export async function showFields(server: Server, panel: Panel): Promise<void> {
  const page = await server.execute<Page | null>("corls.fields", cursor());
  if (!page) throw new Problem(l10n.t("There is no sentence under the cursor."));
  await panel.show(l10n.t("Field Table"), page.markdown);
}

export async function showStats(server: Server): Promise<void> {
  const uri = requireEditor().document.uri.toString();
  const stats = await server.execute<{ text: string } | null>("corls.stats", { uri });
  if (stats) tell(stats.text);
}

export async function downloadRegister(server: Server): Promise<void> {
  const detail = l10n.t(
    "Det Centrale Ordregister (COR) adds words, glosses and senses. It is downloaded from ordregister.dk. None of your text is sent.",
  );
  const question = l10n.t("Download the official register?");
  if (await window.showInformationMessage(question, { modal: true, detail }, l10n.t("Download"))) {
    await server.execute("corls.installRegister");
  }
}

export async function showMenu(): Promise<void> {
  const item = (icon: string, label: string, ...command: [string, ...string[]]) => ({
    label: `$(${icon}) ${label}`,
    command,
  });
  const choice = await window.showQuickPick(
    [
      item("wand", l10n.t("Apply the Safe Fixes"), "corls.applySafeFixes"),
      item("checklist", l10n.t("Check All Files in the Workspace"), "corls.checkAllFiles"),
      item("list-unordered", l10n.t("Review Unknown Words"), "corls.reviewWords"),
      item("discard", l10n.t("Undo an Added Word or Another Choice"), "corls.undoChoice"),
      item("graph", l10n.t("Show the Readability (LIX)"), "corls.showStats"),
      item("search", l10n.t("Look Up a Word"), "corls.lookUpWord"),
      item("table", l10n.t("Show the Sentence's Field Table"), "corls.showFields"),
      item("eye-closed", l10n.t("Switch Off or On for This File"), "corls.toggleCurrentFile"),
      item(
        "cloud-download",
        l10n.t("Install the Official Register (COR)"),
        "corls.downloadRegister",
      ),
      item("gear", l10n.t("Open Settings"), "workbench.action.openSettings", "@ext:corls.corls"),
      item("debug-restart", l10n.t("Restart the Server"), "corls.restart"),
      item("tools", l10n.t("Install the Bundled Server"), "corls.installServer"),
      item("output", l10n.t("Show the Log"), "corls.showLog"),
    ],
    { title: "corls" },
  );
  if (choice) await commands.executeCommand(...choice.command);
}
