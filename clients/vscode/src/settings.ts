import { type Uri, workspace } from "vscode";

const SERVER_SETTINGS = [
  "language",
  "depth",
  "textLanguage",
  "startComma",
  "checks",
  "wordLists",
  "ignore",
  "include",
  "inlayHints",
  "completion",
  "style",
  "terms",
];

/** The settings that someone has set. A default must not override the user's own corls.toml. */
export function chosenSettings(scope?: Uri): Record<string, unknown> {
  const settings = workspace.getConfiguration("corls", scope ?? null);
  const isChosen = (key: string) => {
    const levels = settings.inspect(key);
    return (levels?.workspaceFolderValue ?? levels?.workspaceValue ?? levels?.globalValue) != null;
  };
  return Object.fromEntries(SERVER_SETTINGS.filter(isChosen).map((k) => [k, settings.get(k)]));
}

/** The user's own choice of server, never a workspace's. */
export function serverPath(): string {
  const value = workspace.getConfiguration("corls").inspect("server.path")?.globalValue;
  return typeof value === "string" ? value.trim() : "";
}
