import { window } from "vscode";

/** A failure that a writer can act on: its message says what to do. */
export class Problem extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Notifications turn `[text](target)` into a link, which a word or a path must not become. */
export function asPlainText(text: string): string {
  return text.replaceAll("](", "]\u200b(");
}

/** In a list, `$(name)` would become an icon. */
export function asLabel(text: string): string {
  return text.replaceAll("$(", "$\u200b(");
}

/** Where a program that fails usually says why. */
export function lastLine(output: string): string {
  return (output.trim().split("\n").at(-1) ?? "").trim().slice(0, 300);
}

export function tell(message: string): void {
  void window.showInformationMessage(asPlainText(message));
}
