import { type TextEditor, l10n, languages, window } from "vscode";
import { Problem } from "./errors";

// Typst, Org, gettext and others are plain text to an editor without an extension for them; the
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
  "django-html",
  "restructuredtext",
  "typst",
  "git-commit",
  "asciidoc",
  "org",
  "srt",
  "vtt",
  "subtitles",
  "po",
  "gettext",
  "json",
  "jsonc",
  "arb",
  "xml",
  "xliff",
  "resx",
  "properties",
  "java-properties",
  "yaml",
  "fluent",
  "python",
  "javascript",
  "javascriptreact",
  "typescript",
  "typescriptreact",
  "csharp",
  "java",
  "c",
  "cpp",
  "objective-c",
  "go",
  "rust",
  "php",
  "r",
  "lua",
  "sql",
  "shellscript",
  "powershell",
  "ruby",
  "kotlin",
  "scala",
  "swift",
  "dart",
  "fsharp",
  "vb",
  "haskell",
  "julia",
  "css",
  "scss",
  "less",
  "toml",
  "vue",
  "svelte",
  "groovy",
  "zig",
  "proto",
  "perl",
  "elixir",
  "erlang",
  "lisp",
  "scheme",
  "racket",
  "clojure",
  "ocaml",
  "pascal",
  "matlab",
  "bat",
  "terraform",
  "hcl",
  "makefile",
  "cmake",
  "dockerfile",
  "ini",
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
