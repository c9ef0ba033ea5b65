import type { Extension } from "@urxvt-ts/api";
import type { Notice } from "./desktop.ts";

const MAX_UNFINISHED = 16;
const MAX_BYTES = 4096;
const URGENCIES = ["low", "normal", "critical"] as const;
const SUPPORTED = "o=always,unfocused,invisible:p=title,body,?:u=0,1,2";

interface Draft {
  title: Buffer;
  body: Buffer;
  keys: Map<string, string>;
}

/** Returns a function that takes each OSC 99, and gives a notice once one is complete and due. */
export function kittyReader(self: Extension): (payload: string, terminator: string) => Notice | undefined {
  const drafts = new Map<string, Draft>();
  return (payload, terminator) => {
    const [, metadata, text] = /^([^;]*);?(.*)$/s.exec(payload) ?? [];
    const keys = new Map(
      Array.from(metadata.slice(0, MAX_BYTES).matchAll(/(?:^|:)(\w)=([^:]*)/g), ([, key, value]) => [key, value]),
    );
    // The id is sent back, so it must not be able to type anything of use.
    const id = (keys.get("i") ?? "0").replace(/[^\w+.-]/g, "").slice(0, 64);
    const part = keys.get("p") ?? "title";
    if (part === "?")
      return void self.tt_write(`\x1b]99;i=${id}:p=?;${SUPPORTED}${terminator === "\x07" ? "\x07" : "\x1b\\"}`);
    if (part === "close" || part === "alive") return undefined;

    const draft = drafts.get(id) ?? { title: Buffer.alloc(0), body: Buffer.alloc(0), keys };
    drafts.delete(id);
    for (const [key, value] of keys) draft.keys.set(key, value);
    if (part === "title" || part === "body") {
      const added = Buffer.from(text.slice(0, 2 * MAX_BYTES), keys.get("e") === "1" ? "base64" : "utf8");
      draft[part] = Buffer.concat([draft[part], added]).subarray(0, MAX_BYTES);
    }
    if (keys.get("d") !== "0") return finish(self, draft);
    drafts.set(id, draft);
    for (const oldest of drafts.keys()) if (drafts.size > MAX_UNFINISHED) drafts.delete(oldest);
    return undefined;
  };
}

function finish(self: Extension, { title, body, keys }: Draft): Notice | undefined {
  const occasion = keys.get("o");
  if ((occasion === "unfocused" && self.focus) || (occasion === "invisible" && (self.focus || self.mapped)))
    return undefined;
  return { title: title.toString(), body: body.toString(), urgency: URGENCIES[Number(keys.get("u") ?? 1)] };
}
