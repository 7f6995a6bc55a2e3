/** The commands that ask the server something. */

import { env, l10n, window } from "vscode";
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
