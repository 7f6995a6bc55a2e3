import { type ExtensionContext, commands, window, workspace } from "vscode";
import {
  copyId,
  downloadRegister,
  lookUpWord,
  showFields,
  showStats,
  toggleCurrentFile,
} from "./commands";
import { Problem, asPlainText, messageOf } from "./errors";
import {
  applySafeFixes,
  checkAllFiles,
  fixWorkspace,
  dismissAll,
  reviewWords,
  undoChoice,
} from "./findings";
import { showMenu } from "./menu";
import { Panel } from "./panel";
import { Server } from "./server";
import { StatusBar } from "./status";
import { goThroughFindings } from "./tour";

let running: Server | undefined;

function register(name: string, command: () => unknown) {
  return commands.registerCommand(name, async () => {
    try {
      await command();
    } catch (error) {
      const show = error instanceof Problem ? window.showWarningMessage : window.showErrorMessage;
      void show(asPlainText(messageOf(error)));
    }
  });
}

export function activate(context: ExtensionContext): void {
  const log = window.createOutputChannel("corls", { log: true });
  const statusBar = new StatusBar();
  const panel = new Panel();
  const server = new Server(context, statusBar, log);
  const followEditor = () => {
    statusBar.followEditor();
    void server.showFileStatus();
  };
  context.subscriptions.push(
    log,
    statusBar,
    panel,
    window.onDidChangeActiveTextEditor(followEditor),
    // A change of language mode opens the document again.
    workspace.onDidOpenTextDocument(followEditor),
    workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("corls.server.path")) await server.restart();
      else if (change.affectsConfiguration("corls")) await server.sendSettings();
    }),
    // The language client registers the server's own command names, so these must differ.
    register("corls.restart", () => server.restart()),
    register("corls.installServer", () => server.install()),
    register("corls.toggleCurrentFile", () => toggleCurrentFile(server)),
    register("corls.lookUpWord", () => lookUpWord(server, panel)),
    register("corls.copyId", () => copyId(server)),
    register("corls.showFields", () => showFields(server, panel)),
    register("corls.downloadRegister", () => downloadRegister(server)),
    register("corls.goThroughFindings", () => goThroughFindings(server)),
    register("corls.applySafeFixes", () => applySafeFixes(server)),
    register("corls.fixWorkspace", () => fixWorkspace(server)),
    register("corls.checkAllFiles", () => checkAllFiles(server)),
    register("corls.reviewWords", () => reviewWords(server)),
    register("corls.dismissAll", () => dismissAll(server)),
    register("corls.undoChoice", () => undoChoice(server)),
    register("corls.showStats", () => showStats(server)),
    register("corls.showMenu", () => showMenu(statusBar.status)),
    register("corls.showLog", () => {
      log.show();
    }),
  );
  running = server;
  void server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
