import { execFileSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import type { Rig } from "@urxvt-ts/x-rig";
import { testRig } from "@urxvt-ts/x-rig/vitest";
import { expect, test } from "vitest";

// Debian's urxvt is the reference. Each case is one tile of a sheet, so that one window shows them all.
const files = execFileSync("dpkg", ["-L", "rxvt-unicode"], { encoding: "utf8" }).split("\n");
const URXVT = files.find((file) => file.endsWith("bin/urxvt"));
const URXVT_SCRIPT = files.find((file) => file.endsWith("/perl/background"));

const [TILE, COLUMNS] = [60, 10];
const WINDOW = ["-fn", "10x20", "-geometry", "60x21+0+0", "-bg", "#304050"];
const placeOf = (index: number) => ({ x: (index % COLUMNS) * TILE, y: Math.floor(index / COLUMNS) * TILE });
const lines = (text: string) => text.trim().split(/\s*[|\n]\s*/);

const OPERATORS = lines(`
  solid "#2080c0" | solid "[50]red" | solid 3, 4, [0.5, 0.2, 0.1, 0.7] | solid [0.3] | $A | $L | load_uc "photo.jpg"
  merge move(3, 4, pad $L), move(-10, 20, pad $A) | mirror $M | extend $M | pad $M | tile pad clone $L
  clip 20, 30, $M | clip 1, 2, 20, 30, $M | clip pad $M | scale $M | scale 1.7, $L | scale 1.7, 0.33, $M
  resize 10.7, 20, $M | fit $M | fit 50, 50, $M | cover load "photo.jpg" | cover 50, 50, $M | center $M
  center 51, 51, pad $M | align 0.01, 0.02, pad $M | move 1.7, -1.7, $A | move TX - TW, TY - TH, $A
  rootalign root | rootalign keep { blur 10, root } | rotate 0.25, 0.5, 30, $M | rotate 0.5, 0.5, 90, $A
  rotate 0.5, 0.5, -17, pad $L | rotate 0.1, 0.1, 45, pad root | tint "red", $M | tint "[50]#ff8040", $L
  tint [0.3, 0.6, 0.9], root | shade 0.3, $L | shade -0.6, $M | contrast 0.3, $M | contrast 0.5, 1, 2.5, $M
  contrast 0.3, 0.4, 0.5, 0.6, $L | brightness 0.3, $L | brightness 0.3, 0.4, -0.5, $L | brightness 0, 0, 0, 0.2, $L
  muladd 1.5, 0.2, $L | muladd 0.5, 0.1, root | blur 3, $L | blur 1, 7, mirror $M | focus_fade 0.3, $A
  focus_fade 0.3, "red", $A | FOCUS ? $A : $L`);

const SHEET = `my $A = load "plain.png"; my $L = load "alpha.png"; my $M = move 5, 7, $A; ${OPERATORS.map(
  (text, index) => `move(${placeOf(index).x}, ${placeOf(index).y}, pad clip(${TILE}, ${TILE}, ${text}))`,
).join(", ")}`;

async function prepare(): Promise<Rig> {
  const rig = await testRig();
  const plasma = (size: string, ...rest: string[]) =>
    rig.output(["convert", "-seed", "1", "-size", size, "plasma:fractal", "-depth", "8", ...rest]);
  await plasma("41x31", "PNG24:plain.png");
  await plasma("40x30", "gradient:", "-alpha", "off", "-compose", "CopyOpacity", "-composite", "PNG32:alpha.png");
  await plasma("233x117", "photo.jpg");
  await plasma("100x80", "bgra:wallpaper");
  const { client, root } = rig.x;
  const [pixmap, gc] = [client.AllocID() as number, client.AllocID()];
  client.CreatePixmap(pixmap, root, 24, 100, 80);
  client.CreateGC(gc, pixmap, {});
  client.PutImage(2, pixmap, gc, 100, 80, 0, 0, 0, 24, readFileSync(rig.path("wallpaper")));
  const atom = await rig.x.request<number>("InternAtom", false, "_XROOTPMAP_ID");
  client.ChangeProperty(0, root, atom, 20, 32, Buffer.from(Uint32Array.of(pixmap).buffer));
  await rig.xdotool("mousemove", 1000, 700);
  return rig;
}

/** Opens urxvt and then ours, and expects each tile to differ by `tolerance` at most. */
async function compare(rig: Rig, cases: string[], flags: string[], { ours = flags, tolerance = 0 } = {}) {
  const script = String.raw`printf '\033[?25l'; exec cat`;
  const reference = await rig.open({ command: [URXVT], flags: [...WINDOW, ...flags], script, focus: false });
  await expect.poll(async () => (await reference.picture()).color(0, 0)).not.toBe("304050");
  await expect.poll(async () => (await reference.picture()).colors().length).toBeGreaterThan(1000);
  const wanted = await reference.picture();
  const term = await rig.open({ flags: [...WINDOW, ...ours], script, focus: false });
  const different = async () => {
    const picture = await term.picture();
    return cases.filter((_, index) => {
      const [got, right] = [picture, wanted].map((each) => each.crop({ ...placeOf(index), width: TILE, height: TILE }));
      return got.rgba.some((level, at) => Math.abs(level - right.rgba[at]) > tolerance);
    });
  };
  await expect.poll(different).toEqual([]);
  expect(term.stderr).toBe("");
}

test.each(["24", "32"])("each operator gives urxvt's pixels, at depth %s", async (depth) => {
  await compare(await prepare(), OPERATORS, ["-depth", depth, "--background-expr", SHEET]);
});

test("an expression that needs Perl gives them too", async () => {
  const text = `my $n; keep { $n += $_ for map { /^\\d/ ? $_ : () } qw(1 a 2); $n == 3 or die; ${SHEET} }`;
  await compare(await prepare(), OPERATORS, ["--background-expr", text]);
});

test("so does urxvt's own background script", async () => {
  const rig = await prepare();
  const flags = ["--background-expr", SHEET];
  rig.write("scripts/.keep", "");
  symlinkSync(URXVT_SCRIPT, rig.path("scripts/background"));
  await compare(rig, OPERATORS, flags, { ours: ["--perl-lib", rig.path("scripts"), ...flags] });
});

test("urxvt::img draws as in urxvt, with every compositing operator", async () => {
  const rig = await prepare();
  const operators = [0, 0x10, 0x20, 0x30].flatMap((base, group) =>
    Array.from(
      { length: [14, 12, 12, 15][group] },
      (_, at) => `$i->draw($other, ${base + at}, ${base < 0x30 ? 0.8 : 1})`,
    ),
  );
  const cases = [
    ...operators,
    ...lines(`
      $i->fill("[50]red", 5, -5, 100, 20) | $i->repeat_mode(urxvt::RepeatReflect); $i->move(9, 9); $i = $i->reify
      $i = $i->filter(convolution => [3, 2, map 1 / 6, 1 .. 6]) | $i = $i->transform(1, 0.2, 3, 0.1, 2, 4, 0, 0, 1)
      $i = $i->transform(1, 0, 0, 0, 1, 0, 0.002, 0.001, 1) | $i->draw($i)
      $i = $self->new_img(undef, 1, 2, 9, 9); $i->fill("[50]blue") | $i->fill([ 1, 0, 0 ], $other->geometry)
      $i = $self->new_img_from_root->scale(30, 20); $i->draw($other, urxvt::PictOpIn)
      $i->fill("green", $_ % 40, $_ / 7, 1, 1) for 0 .. 200`),
  ];
  const tiles = cases.map((code, index) => `tile(${Object.values(placeOf(index))}, sub { ${code}; $i });`);
  rig.write(
    ".urxvt/ext/sheet",
    `our ($self, $sheet, $i, $other);
    sub tile {
      ($i, $other) = map $self->new_img_from_file("alpha.png"), 1, 2;
      $other = $other->rotate(0, 0, 1);
      my $tile = $_[2]->()->sub_rect(0, 0, ${TILE}, ${TILE});
      $tile->repeat_mode(urxvt::RepeatNone);
      $tile->move(@_[ 0, 1 ]);
      $sheet->draw($tile);
    }
    sub on_start {
      ($self) = @_;
      $sheet = $self->new_img(urxvt::PictStandardARGB32, 0, 0, 600, 420);
      $sheet->fill([ 0.5 ]);
      ${tiles.join("\n")}
      $self->set_background($sheet);
      $self->scr_recolor(0);
      ()
    }`,
  );
  // The server's blend modes round in integers here and in fractions there.
  await compare(rig, cases, ["-pe", "sheet"], { tolerance: 2 });
});
