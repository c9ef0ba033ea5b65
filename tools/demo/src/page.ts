const sgr = (codes: string | number, text: string) => `\x1b[${codes}m${text}\x1b[m`;
const strip = (length: number, cell: (index: number) => string) => Array.from({ length }, (_, i) => cell(i)).join("");
const label = (text: string) => `  ${sgr(2, text.padEnd(11))}`;

function hue(turn: number): string {
  const channel = (offset: number) => Math.round(127.5 + 127.5 * Math.cos(2 * Math.PI * (turn - offset)));
  return `${channel(0)};${channel(1 / 3)};${channel(2 / 3)}`;
}

const STYLES: [string, string][] = [
  ["1", "bold"],
  ["3", "italic"],
  ["4", "underline"],
  ["4:3;58;5;203", "curly"],
  ["4:2", "double"],
  ["9", "struck"],
  ["7", "reverse"],
];

/** One 80x24 screen of what the terminal can draw. */
export const PAGE = [
  "",
  `  ${sgr("1;38;5;117", "urxvt-ts")}  rxvt-unicode in TypeScript`,
  "",
  label("styles") + STYLES.map(([codes, name]) => sgr(codes, name)).join("  "),
  "",
  label("16 colours") + strip(16, (i) => sgr(`48;5;${i}`, "    ")),
  label("256") + strip(64, (i) => sgr(`48;5;${16 + Math.floor((i * 240) / 64)}`, " ")),
  label("24-bit") + strip(64, (i) => sgr(`48;2;${hue(i / 64)}`, " ")),
  "",
  `${label("code")}${sgr(35, "const")} same = (a, b) => a.id === b.id && a.size >= 0 && b != ${sgr(33, "null")};`,
  `${label("text")}naïve cafe\u0301  Ελληνικά  Кириллица  日本語  中文  한국어`,
  `${label("")}नमस्ते दुनिया  สวัสดีชาวโลก  مرحبا بالعالم  ·  שלום עולם`,
  `${label("emoji")}\x1b[?2027h🚀 🎉 🐧 🌍 👋🏽 👩🏾‍💻 🇯🇵 🇧🇷 🏳️‍🌈 ❤️ 1️⃣\x1b[?2027l`,
  "",
  `${label("boxes")}╭──────┬──────╮  ╔══════╗  ${sgr(32, "▁▂▃▄▅▆▇█")}  ░░▒▒▓▓██`,
  `${label("")}│ left │ right│  ║      ║`,
  `${label("")}╰──────┴──────╯  ╚══════╝  ${sgr("30;46", " main ")}${sgr("36;45", "\ue0b0")}${sgr("30;45", " src ")}${sgr(35, "\ue0b0")}`,
  "",
  "",
].join("\n");
