import sharp from "sharp";

export const [WIDTH, HEIGHT] = [1280, 720];
/** The picture's last rows are plain, so that one look tells whether all of it is there. */
export const MARK_ROWS = 24;
const LEVELS = 6;

/** Smooth shades with a little noise, as in a photograph: RGB. */
function scene(mark: string): Buffer {
  const pixels = Buffer.alloc(WIDTH * HEIGHT * 3);
  for (let index = 0, noise = 1; index < pixels.length; index++) {
    const [x, y] = [Math.floor(index / 3) % WIDTH, Math.floor(index / 3 / WIDTH)];
    noise = (noise * 48271) % 0x7fffffff;
    pixels[index] = 120 + 110 * Math.sin(x / (90 + 40 * (index % 3)) + y / 130) + (noise % 12);
  }
  return pixels.fill(mark, (HEIGHT - MARK_ROWS) * WIDTH * 3, undefined, "hex");
}

function sixel(pixels: Buffer): string {
  const level = (at: number) => Math.round((pixels[at] * (LEVELS - 1)) / 255);
  let text = `\x1bPq"1;1;${WIDTH};${HEIGHT}`;
  for (let color = 0; color < LEVELS ** 3; color++) {
    const percents = [2, 1, 0].map((power) => ((Math.floor(color / LEVELS ** power) % LEVELS) * 100) / (LEVELS - 1));
    text += `#${color};2;${percents.join(";")}`;
  }
  for (let top = 0; top < HEIGHT; top += 6, text += "-") {
    const passes = new Map<number, Buffer>();
    for (let index = 0; index < 6 * WIDTH; index++) {
      const at = (top * WIDTH + index) * 3;
      const color = (level(at) * LEVELS + level(at + 1)) * LEVELS + level(at + 2);
      const pass = passes.get(color) ?? Buffer.alloc(WIDTH, "?");
      pass[index % WIDTH] += 1 << Math.floor(index / WIDTH);
      passes.set(color, pass);
    }
    const packed = (pass: Buffer) => pass.toString().replace(/(.)\1{3,}/g, (run, one) => `!${run.length}${one}`);
    for (const [color, pass] of passes) text += `#${color}${packed(pass)}$`;
  }
  return `${text}\x1b\\`;
}

function kitty(keys: string, data: Buffer): string {
  const chunks = data.toString("base64").match(/.{1,4096}/g) ?? [];
  const start = (index: number) => (index === 0 ? `a=T,i=1,q=2,${keys},` : "");
  return chunks
    .map((chunk, index) => `\x1b_G${start(index)}m=${Number(index < chunks.length - 1)};${chunk}\x1b\\`)
    .join("");
}

const ENCODERS = {
  sixel,
  "kitty RGB": (pixels: Buffer) => kitty(`f=24,s=${WIDTH},v=${HEIGHT}`, pixels),
  "kitty PNG": async (pixels: Buffer) => {
    const image = sharp(pixels, { raw: { width: WIDTH, height: HEIGHT, channels: 3 } });
    return kitty("f=100", await image.png({ adaptiveFiltering: true }).toBuffer());
  },
};

export type Protocol = keyof typeof ENCODERS;
export const PROTOCOLS = Object.keys(ENCODERS) as Protocol[];

/** Output that puts the picture in the top left corner. `mark` is the colour of its last rows. */
export async function pictureOutput(protocol: Protocol, mark: string): Promise<Buffer> {
  return Buffer.from(`\x1b[H${await ENCODERS[protocol](scene(mark))}`);
}
