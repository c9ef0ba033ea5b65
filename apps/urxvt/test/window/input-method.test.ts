import { type Rig, type TerminalWindow, until } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

const env = { XMODIFIERS: "@im=uim" };
/** In the two-set Korean layout these keys spell 한글. */
const HANGUL = "gksrmf";

async function startServer(rig: Rig, engine = "byeoru") {
  const server = rig.spawn(["uim-xim", `--engine=${engine}`]);
  const atom = await rig.x.request<number>("InternAtom", false, "@server=uim");
  await until("uim-xim", () => rig.x.request<number>("GetSelectionOwner", atom));
  return server;
}

/** Switches on and types until the input method is seen to compose: the terminal connects to it in the background. */
async function untilComposing(term: TerminalWindow, composed = "가") {
  await until("the input method to take keys", async () => {
    term.forgetSent();
    await term.rig.key("shift+space", ...(composed === "가" ? ["r", "k"] : ["a", "Return"]), "Tab");
    return (await until("the keys", () => term.sent().endsWith("\t") && term.sent())).includes(composed);
  });
  term.forgetSent();
}

// uim lacks OffTheSpot, so that case shows the fallback.
test.each(["OverTheSpot", "OffTheSpot", "Root", "OnTheSpot"])("types a burst of Korean with -pt %s", async (style) => {
  const rig = await testRig();
  await startServer(rig);
  const term = await rig.open({ env, flags: ["-pt", style] });
  await untilComposing(term);
  await rig.xdotool("type", "--delay", 0, `${HANGUL} 12`.repeat(10));
  await rig.key("Up", "ctrl+c");
  await expect.poll(() => term.sent()).toBe(`${"한글 12".repeat(10)}\x1b[A\x03`);
  expect(term.stderr).toBe("");
});

test("converts Japanese, with the server named by -im", async () => {
  const rig = await testRig();
  await startServer(rig, "anthy-utf8");
  const term = await rig.open({ flags: ["-im", "absent,uim", "-imlocale", "ja_JP.UTF-8"] });
  await untilComposing(term, "あ");
  await rig.type("nihongo ");
  await rig.key("Return");
  await expect.poll(() => term.sent()).toBe("日本語");
});

test("over the spot, the server draws at the cursor", async () => {
  const rig = await testRig();
  await startServer(rig);
  const term = await rig.open({ env, flags: ["-pt", "OverTheSpot"] });
  await untilComposing(term);
  await term.feed("\x1b[?25l\x1b[10;20H");
  await rig.type("gks");
  await expect
    .poll(async () => (await rig.picture()).crop(await term.cellBox([9, 19], 2)).colors())
    .not.toEqual(["ffffff"]);
  expect(term.sent()).toBe("");
});

test("on the spot, xim-onthespot draws the text until it is committed", async () => {
  const rig = await testRig();
  await startServer(rig);
  const term = await rig.open({ env, flags: ["-pt", "OnTheSpot", "-pe", "xim-onthespot"] });
  await untilComposing(term);
  await term.feed("\x1b[?25l\x1b[10;20H");
  await rig.type("gks");
  await expect.poll(async () => (await term.colors([9, 19], 2)).length).toBeGreaterThan(2);
  await rig.type(" ");
  await expect.poll(() => term.colors([9, 19], 4)).toEqual(["ffffff"]);
  await expect.poll(() => term.sent()).toBe("한 ");
});

test("typing goes on while the server is absent, and after it has died; a new one is picked up", async () => {
  const rig = await testRig();
  const term = await rig.open({ env });
  for (let round = 0; round < 2; round++) {
    await rig.type(HANGUL);
    await expect.poll(() => term.sent()).toBe(HANGUL);
    const server = await startServer(rig);
    await untilComposing(term);
    await server.stop();
  }
});

test("keys typed at a hanging server arrive in order, and it is used again when it wakes", async () => {
  const rig = await testRig();
  const server = await startServer(rig);
  const term = await rig.open({ env });
  await untilComposing(term);
  server.process.kill("SIGSTOP");
  await rig.type(HANGUL);
  await expect.poll(() => term.sent()).toBe(HANGUL);
  expect(term.stderr).toBe("urxvt: input method uim: it does not answer; typing goes on without it\n");
  server.process.kill("SIGCONT");
  await untilComposing(term);
});

test("dead keys work beside an input method", async () => {
  const rig = await testRig();
  await rig.key("Shift_L");
  await rig.output(["setxkbmap", "de"]);
  await startServer(rig);
  const term = await rig.open({ env });
  await untilComposing(term);
  await rig.key("shift+space", "21", "e");
  await expect.poll(() => term.sent()).toBe("é");
});

test("a server that dies in mid-composition leaves no text behind", async () => {
  const rig = await testRig();
  const server = await startServer(rig);
  const term = await rig.open({ env, flags: ["-pt", "OnTheSpot", "-pe", "xim-onthespot"] });
  await untilComposing(term);
  await term.feed("\x1b[?25l");
  await rig.type("g");
  await expect.poll(async () => (await term.colors([0, 0], 2)).length).toBeGreaterThan(2);
  await server.stop();
  await expect.poll(() => term.colors([0, 0], 4)).toEqual(["ffffff"]);
  await rig.type("ok");
  await expect.poll(() => term.sent()).toBe("ok");
});
