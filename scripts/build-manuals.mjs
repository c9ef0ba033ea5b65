// Writes the man pages and shell completions to apps/urxvt/share.
import { runTool } from "./lib/tool.mjs";

await runTool("manuals", []);
