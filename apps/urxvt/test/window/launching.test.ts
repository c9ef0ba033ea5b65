import { executable, type Rig, until } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";
import { daemonRig } from "../daemon/daemon-rig.ts";

const PROPERTY_CHANGE = 1 << 22;
const ID = 'launcher "1"_TIME4242';

/** Collects the startup messages that are sent to the root window. */
async function startupMessages(rig: Rig): Promise<() => string> {
  const packets: Buffer[] = [];
  rig.x.client.on("event", ({ name, rawData }) => name === "ClientMessage" && packets.push(rawData));
  rig.x.client.ChangeWindowAttributes(rig.x.root, { eventMask: PROPERTY_CHANGE });
  await rig.x.focusedWindow();
  return () => String(Buffer.concat(packets.map((packet) => packet.subarray(12)))).replace(/\0+/g, "\n");
}

test.each(["urxvt", "urxvtc"])(
  "%s ends its launcher's startup sequence, and keeps the id from its program",
  async (name) => {
    const { rig, open } = await daemonRig();
    const messages = await startupMessages(rig);
    const options = { env: { DESKTOP_STARTUP_ID: ID }, script: 'echo "[$DESKTOP_STARTUP_ID]" >id; exec sleep 60' };
    const term = await (name === "urxvt" ? rig.open(options) : open(options));
    await expect.poll(messages).toBe('remove: ID="launcher \\"1\\"_TIME4242"\n');
    expect(String(await rig.x.property(term.id, "_NET_STARTUP_ID"))).toBe(ID);
    await expect.poll(() => rig.read("id")).toBe("[]\n");
  },
);

test.each([
  ["is an icon", ["-iconic", "-e", "sleep", "60"]],
  ["has tabs", ["-pe", "tabbed", "-e", "sleep", "60"]],
  ["cannot run its command", ["-e", "no-such-command"]],
])("the startup sequence ends once, also for a window that %s", async (_, flags) => {
  const rig = await testRig({ windowManager: "openbox" });
  const messages = await startupMessages(rig);
  rig.spawn([executable(), ...flags], { env: { DESKTOP_STARTUP_ID: "id" } });
  await expect.poll(messages).toBe('remove: ID="id"\n');
});

test("the window manager is told when the user last typed, starting from the launch", async () => {
  const rig = await testRig({ windowManager: "openbox" });
  const term = await rig.open({ env: { DESKTOP_STARTUP_ID: ID } });
  const userTime = async () => (await rig.x.property(term.id, "_NET_WM_USER_TIME")).readUInt32LE(0);
  expect(await userTime()).toBe(4242);
  await rig.key("a");
  await expect.poll(userTime).not.toBe(4242);
});

test.each([
  ["alone", []],
  ["in a tab", ["-pe", "tabbed"]],
  ["beside an extension's on_start", ["--perl-eval", "self.on({ start() {} })"]],
])("under i3, the first size that a program %s reads is the tiled one", async (_, flags) => {
  const rig = await testRig({ windowManager: "i3" });
  const script = "stty size >first; while sleep .05; do stty size >new; mv new later; done";
  rig.spawn([executable(), ...flags, "-e", "sh", "-c", script]);
  const first = await until("the program", () => rig.read("first"));
  expect(Number(first.split(" ")[1])).toBeGreaterThan(100);
  await expect.poll(() => rig.read("later")).toBe(first);
});

test("under a window manager, hooks keep their order and may write to the program", async () => {
  const rig = await testRig({ windowManager: "openbox" });
  for (const [hooks, expected] of [
    [["child_start", "start", "map_notify"], "child_start start map_notify "],
    [["start", "map_notify"], "start map_notify "],
  ]) {
    const code = `for (const hook of ${JSON.stringify(hooks)}) self.on({ [hook]: () => self.tt_write(hook + " ") })`;
    rig.spawn([executable(), "--perl-eval", code, "-e", "sh", "-c", "stty raw; exec cat >got"]);
    await expect.poll(() => rig.read("got")).toBe(expected);
  }
});

test("under a window manager, a command that cannot run is still the launcher's news", async () => {
  const rig = await testRig({ windowManager: "openbox" });
  for (const [command, reason] of [
    ["no-such-command", "command not found"],
    [rig.write("script", "#!/no/such/interpreter\n", 0o755), "No such file or directory"],
  ]) {
    const { status, stderr } = await rig.run([executable(), "-e", command]);
    expect([status, stderr.toLowerCase()]).toEqual([1, `urxvt: cannot run "${command}": ${reason}\n`.toLowerCase()]);
  }
});
