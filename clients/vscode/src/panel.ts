/** Shows the server's Markdown beside the text. The Markdown preview would follow the text instead. */

import { ViewColumn, type WebviewPanel, commands, window } from "vscode";

const HEAD = `<!DOCTYPE html>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
  body { font-size: 14px; line-height: 1.5; }
  table { border-collapse: collapse; margin: 1em 0; }
  th, td { border: 1px solid var(--vscode-panel-border); padding: 0.25em 0.6em; text-align: left; }
  th { color: var(--vscode-descriptionForeground); font-size: 12px; font-weight: normal; }
  hr { border: 0; border-top: 1px solid var(--vscode-panel-border); margin: 1.5em 0; }
  a { text-decoration: none; }
  a code { color: inherit; }
</style>`;

export class Panel {
  private view: WebviewPanel | undefined;

  /** There is one panel, so that look-ups do not pile up as tabs. The cursor stays in the text. */
  async show(title: string, markdown: string): Promise<void> {
    const html = await commands.executeCommand<string>("markdown.api.render", markdown);
    if (this.view) {
      this.view.reveal(undefined, true);
    } else {
      const place = { viewColumn: ViewColumn.Beside, preserveFocus: true };
      this.view = window.createWebviewPanel("corls", title, place, { localResourceRoots: [] });
      this.view.onDidDispose(() => (this.view = undefined));
    }
    this.view.title = title;
    this.view.webview.html = HEAD + html;
  }

  dispose(): void {
    this.view?.dispose();
  }
}
