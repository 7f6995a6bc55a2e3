import { type TextEditor, l10n, languages, window } from "vscode";
import { Problem } from "./errors";

// Typst, Quarto and R Markdown are plain text to an editor without an extension for them; the
// server then goes by the file's name. Keep `activationEvents` in package.json the same.
const LANGUAGES = [
  "plaintext",
  "markdown",
  "mdx",
  "quarto",
  "rmd",
  "latex",
  "tex",
  "html",
  "restructuredtext",
  "typst",
  "git-commit",
];

// Not every scheme: old revisions in a diff and output panels are not the writer's to mend.
const SCHEMES = ["file", "untitled", "vscode-notebook-cell", "vscode-vfs"];

export const DOCUMENTS = [
  ...SCHEMES.flatMap((scheme) => LANGUAGES.map((language) => ({ scheme, language }))),
  // The message box of Source Control.
  { scheme: "vscode-scm", language: "scminput" },
];

/** The active editor, if corls reads its document. */
export function supportedEditor(): TextEditor | undefined {
  const editor = window.activeTextEditor;
  return editor && languages.match(DOCUMENTS, editor.document) > 0 ? editor : undefined;
}

export function requireEditor(): TextEditor {
  const editor = supportedEditor();
  if (!editor) throw new Problem(l10n.t("Open a text that corls can check first."));
  return editor;
}
