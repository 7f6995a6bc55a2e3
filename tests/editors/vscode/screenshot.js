/** Take the picture that the READMEs show. */

import * as fs from "node:fs";
import * as path from "node:path";
import { Editor, ROOT } from "./editor.js";

const TEXT = `# Nyt fra øen

Vi har lejet en hus ved bibloteket, og her holder vi møde på torsdag.
Kommunen vil bygge tolv havvindmøller ud for kysten.
`;

const editor = new Editor();
try {
  editor.write("tekster/nyhedsbrev.md", TEXT);
  editor.installServer();
  editor.configure({
    "corls.language": "da",
    "editor.fontSize": 16,
    "editor.lineHeight": 28,
    "editor.hover.above": false,
    "editor.lightbulb.enabled": "off",
    "editor.occurrencesHighlight": "off",
    "breadcrumbs.enabled": false,
    "window.commandCenter": false,
    "workbench.activityBar.location": "hidden",
    "workbench.colorTheme": "Default Light Modern",
    "workbench.layoutControl.enabled": false,
  });
  await editor.start({ viewport: { width: 940, height: 540 }, deviceScaleFactor: 2 });
  await editor.open("nyhedsbrev.md");
  await editor.ready();
  await editor.page.locator(".squiggly-warning").first().waitFor();
  await editor.run("View: Close Primary Side Bar");
  await editor.run("View: Focus Problems");
  // Drag the panel's edge down, so that it has room for just the findings.
  const panel = await editor.page.locator(".part.panel").boundingBox();
  await editor.page.mouse.move(470, panel.y);
  await editor.page.mouse.down();
  await editor.page.mouse.move(470, panel.y + panel.height - 125, { steps: 5 });
  await editor.page.mouse.up();
  await editor.run("Notifications: Clear All Notifications");
  await editor.run("View: Focus Active Editor Group");
  await editor.goTo(TEXT, "havvindmøller");
  await editor.page.mouse.move(600, 15);
  await editor.hover(/59371/);
  const picture = path.join(ROOT, "docs/images/vscode.png");
  fs.mkdirSync(path.dirname(picture), { recursive: true });
  await editor.page.screenshot({ path: picture, animations: "disabled" });
  console.log(`Wrote ${picture}`);
} finally {
  await editor.stop();
}
