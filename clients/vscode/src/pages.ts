/** Shows the server's Markdown beside the document. */

import { EventEmitter, type TextDocumentContentProvider, Uri, commands } from "vscode";

export class Pages implements TextDocumentContentProvider {
  static readonly scheme = "corls";
  private readonly changed = new EventEmitter<Uri>();
  readonly onDidChange = this.changed.event;
  private readonly uri = Uri.from({ scheme: Pages.scheme, path: "/corls" });
  private markdown = "";

  provideTextDocumentContent(): string {
    return this.markdown;
  }

  /** There is one page, so that look-ups do not pile up as tabs. */
  async show(markdown: string): Promise<void> {
    this.markdown = markdown;
    this.changed.fire(this.uri);
    await commands.executeCommand("markdown.showPreviewToSide", this.uri);
  }
}
