import assert from "node:assert/strict";
import * as fs from "node:fs";
import { after, before, it } from "node:test";
import { Editor } from "./editor.js";

export const TEXT = "😀 Søren så, at lærerens blå æble lå på bibloteket.\n\nKatten åd musen.";

/** An editor for a group of tests, which go on from where the one before left it. */
export function session(prepare) {
  const editor = new Editor();
  before(async () => {
    editor.write("tekster/brev.md", TEXT);
    // Each way that a workspace might choose the program leads to one that leaves a trace.
    for (const name of ["corls", "python3", "bin/corls"]) {
      editor.write(`tekster/${name}`, `#!/bin/sh\n: > '${editor.path("trace")}'\n`, 0o755);
    }
    const settings = { "corls.server.path": editor.path("tekster/corls") };
    editor.write("tekster/.vscode/settings.json", JSON.stringify(settings));
    prepare?.(editor);
    await editor.start();
    await editor.open("brev.md");
  });
  after(() => editor.stop());
  const step = (name, body) =>
    it(name, async () => {
      try {
        await body();
        assert.ok(!fs.existsSync(editor.path("trace")), "a program of the workspace was run");
      } catch (error) {
        console.error(await editor.keepEvidence());
        throw error;
      }
    });
  return [editor, step];
}
