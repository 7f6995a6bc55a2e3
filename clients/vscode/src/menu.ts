/** The menu of the status bar item. */

import { commands, l10n, window } from "vscode";
import { asLabel } from "./errors";
import type { Status } from "./status";

function item(icon: string, label: string, ...command: [string, ...string[]]) {
  return { label: `$(${icon}) ${label}`, command };
}

function forWriting() {
  return [
    item("debug-step-over", l10n.t("Go Through the Findings"), "corls.goThroughFindings"),
    item("wand", l10n.t("Apply the Safe Fixes"), "corls.applySafeFixes"),
    item("wand", l10n.t("Apply the Safe Fixes in All Files"), "corls.fixWorkspace"),
    item("checklist", l10n.t("Check All Files in the Workspace"), "corls.checkAllFiles"),
    item("list-unordered", l10n.t("Review Unknown Words"), "corls.reviewWords"),
    item("discard", l10n.t("Undo an Added Word or Another Choice"), "corls.undoChoice"),
    item("graph", l10n.t("Show the Readability (LIX)"), "corls.showStats"),
    item("search", l10n.t("Look Up a Word"), "corls.lookUpWord"),
    item("table", l10n.t("Show the Sentence's Field Table"), "corls.showFields"),
    item("eye-closed", l10n.t("Switch Off or On for This File"), "corls.toggleCurrentFile"),
    item("cloud-download", l10n.t("Install the Official Register (COR)"), "corls.downloadRegister"),
  ];
}

function forTheServer() {
  return [
    item("debug-restart", l10n.t("Restart the Server"), "corls.restart"),
    item("output", l10n.t("Show the Log"), "corls.showLog"),
    item("gear", l10n.t("Open Settings"), "workbench.action.openSettings", "@ext:corls.corls"),
    item("tools", l10n.t("Install the Bundled Server"), "corls.installServer"),
  ];
}

/** While the server does not work, the menu says why, and has only what can help. */
export async function showMenu({ state, message }: Status): Promise<void> {
  const isDown = state === "stopped" || state === "error";
  const choice = await window.showQuickPick([...(isDown ? [] : forWriting()), ...forTheServer()], {
    title: isDown && message ? asLabel(`corls: ${message}`) : "corls",
  });
  if (choice) await commands.executeCommand(...choice.command);
}
