/** Going from finding to finding, in a list that takes one key for each. */

import {
  type Position,
  type QuickPick,
  type QuickPickItem,
  Range,
  type TextEditor,
  TextEditorRevealType,
  ThemeColor,
  l10n,
  window,
} from "vscode";
import { requireEditor } from "./documents";
import { asLabel, tell } from "./errors";
import type { Server } from "./server";

interface Finding {
  range: Record<"start" | "end", Pick<Position, "line" | "character">>;
  version: number;
  code: string;
  message: string;
  suggestions: string[];
  word?: string | null;
  left: number;
}

interface Choice extends QuickPickItem {
  key: string;
  /** Does what was chosen, and gives the next finding. */
  take: () => Promise<Finding | null>;
}

function rangeOf({ range: { start, end } }: Finding): Range {
  return new Range(start.line, start.character, end.line, end.character);
}

function choices(server: Server, editor: TextEditor, finding: Finding): Choice[] {
  const uri = editor.document.uri.toString();
  const next = (answer?: string) =>
    server.execute<Finding | null>("corls.nextFinding", { uri, answer });
  const choice = (key: string, label: string, take: Choice["take"]) => ({
    key,
    label: asLabel(label),
    description: key.toUpperCase(),
    take,
  });
  const accept = (text: string) => async () => {
    // In a text that has changed meanwhile, the finding is looked up again.
    if (editor.document.version === finding.version) {
      await editor.edit((edit) => {
        edit.replace(rangeOf(finding), text);
      });
    }
    return next();
  };
  const add = (scope: string) => async () => {
    await server.execute("corls.addWord", { uri, word: finding.word, scope });
    return next();
  };
  const additions = [
    choice("a", l10n.t("Add the word to my word list"), add("user")),
    choice("w", l10n.t("Add the word to the workspace's word list"), add("workspace")),
  ];
  return [
    ...finding.suggestions.map((text, at) =>
      choice(String(at + 1), text.trim() || l10n.t("Delete it"), accept(text)),
    ),
    choice("s", l10n.t("Skip"), () => next("skip")),
    choice("d", l10n.t("Dismiss"), () => next("dismiss")),
    ...(finding.word ? additions : []),
  ];
}

/** What the writer chooses by Enter, a click or its key; nothing if the list is closed. */
function chosenIn(list: QuickPick<Choice>): Promise<Choice | undefined> {
  return new Promise((resolve) => {
    const done = (choice?: Choice) => {
      for (const listener of listeners) listener.dispose();
      resolve(choice);
    };
    const listeners = [
      list.onDidAccept(() => {
        if (list.activeItems[0]) done(list.activeItems[0]);
      }),
      list.onDidChangeValue((typed) => {
        const wanted = typed === " " ? "s" : typed.toLowerCase();
        const choice = list.items.find(({ key }) => key === wanted);
        if (typed) list.value = "";
        if (choice) done(choice);
      }),
      list.onDidHide(() => {
        done();
      }),
    ];
  });
}

export async function goThroughFindings(server: Server): Promise<void> {
  const editor = requireEditor();
  const position = { line: editor.selection.start.line, character: 0 };
  const backgroundColor = new ThemeColor("editor.findMatchBackground");
  const highlight = window.createTextEditorDecorationType({ backgroundColor });
  const list = window.createQuickPick<Choice>();
  const closed = new AbortController();
  list.onDidHide(() => {
    closed.abort();
  });
  // It is open and takes the keys from the start, so that none of them ends up in the text.
  list.busy = true;
  list.show();
  try {
    const place = { uri: editor.document.uri.toString(), position };
    let finding = await server.execute<Finding | null>("corls.firstFinding", place);
    while (finding && !closed.signal.aborted) {
      editor.revealRange(rangeOf(finding), TextEditorRevealType.InCenter);
      editor.setDecorations(highlight, [rangeOf(finding)]);
      list.title = asLabel(finding.message);
      list.placeholder = l10n.t("{0} left. Enter accepts, S skips and Esc stops.", finding.left);
      list.value = "";
      list.items = choices(server, editor, finding);
      list.busy = false;
      const choice = await chosenIn(list);
      if (!choice) return;
      list.busy = true;
      finding = await choice.take();
    }
    if (!finding) tell(l10n.t("There are no more findings in this file."));
  } finally {
    list.dispose();
    highlight.dispose();
  }
}
