/** The status bar item: the server's state and the lexicon in use. */

import { StatusBarAlignment, ThemeColor, commands, l10n, window } from "vscode";
import { supportedEditor } from "./documents";

/** The server's `corls/status`, and the states that it cannot report itself. */
export interface Status {
  state: "indexing" | "ready" | "error" | "starting" | "installing" | "missing" | "stopped";
  lexicon?: string | null;
  message?: string | null;
  version?: string;
}

export type FileState = "on" | "off" | "ignored";

function describe({ state, lexicon }: Status, file: FileState): [icon: string, label: string] {
  switch (state) {
    case "ready":
      if (file === "off") return ["eye-closed", l10n.t("off for this file")];
      if (file === "ignored") return ["eye-closed", l10n.t("file ignored")];
      return ["book", lexicon === "embedded" ? l10n.t("built-in lexicon") : (lexicon ?? "")];
    case "indexing":
      return ["sync~spin", l10n.t("preparing the lexicon")];
    case "starting":
      return ["sync~spin", l10n.t("starting")];
    case "installing":
      return ["sync~spin", l10n.t("installing")];
    case "missing":
      return ["warning", l10n.t("not installed")];
    case "stopped":
      return ["warning", l10n.t("stopped")];
    case "error":
      return ["warning", l10n.t("error")];
  }
}

export class StatusBar {
  private readonly item = window.createStatusBarItem("status", StatusBarAlignment.Right, 90);
  status: Status = { state: "starting" };
  private file: FileState = "on";

  constructor() {
    this.item.name = "corls";
    this.followEditor();
  }

  showFile(file: FileState): void {
    this.file = file;
    this.show(this.status);
  }

  show(status: Status): void {
    this.status = status;
    const [icon, label] = describe(status, this.file);
    this.item.text = `$(${icon}) corls: ${label}`;
    this.item.tooltip = [`corls ${status.version ?? ""}`, label, status.message]
      .filter(Boolean)
      .join("\n");
    this.item.command = status.state === "missing" ? "corls.installServer" : "corls.showMenu";
    this.item.backgroundColor =
      icon === "warning" ? new ThemeColor("statusBarItem.warningBackground") : undefined;
  }

  /** The item and the commands that need a cursor are there only for documents that corls reads. */
  followEditor(): void {
    const supported = supportedEditor() !== undefined;
    void commands.executeCommand("setContext", "corls.supportedEditor", supported);
    if (supported) this.item.show();
    else this.item.hide();
  }

  dispose(): void {
    this.item.dispose();
  }
}
