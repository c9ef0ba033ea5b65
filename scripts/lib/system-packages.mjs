import { spawnSync } from "node:child_process";
import { fail, run } from "./shell.mjs";

/** @param {string} text */
const words = (text) => text.trim().split(/\s+/);

/** Debian packages, by what needs them. */
export const PACKAGES = {
  compiler: words("g++ make python3"),
  terminal: words(`
    libfontconfig1 libfreetype6 libharfbuzz0b libxkbcommon0 libx11-data
    fonts-dejavu-core`),
  rig: words(
    "xvfb xdotool xclip x11-utils x11-xserver-utils fonts-firacode fonts-noto-core fonts-noto-color-emoji fonts-wqy-microhei",
  ),
  tests: words(`
    x11-xkb-utils x11-apps xauth xfonts-base fonts-terminus-otb unicode-data
    fontconfig openbox i3-wm wmctrl xcompmgr
    busybox rxvt-unicode xterm vim tmux less zsh fish ncurses-term perl git procps locales man-db desktop-file-utils
    imagemagick libfreetype-dev libfontconfig-dev uim-xim uim-byeoru uim-anthy`),
};

/**
 * Empty on a system without dpkg, whose names for them we do not know.
 * @param {string[]} names
 */
function missingAmong(names) {
  const format = "--showformat=$" + "{Package} $" + "{db:Status-Status}\n";
  const { stdout, error } = spawnSync("dpkg-query", ["--show", format, ...names], { encoding: "utf8" });
  if (error) return [];
  const lines = new Set(stdout.split("\n"));
  return names.filter((name) => !lines.has(`${name} installed`));
}

/**
 * Installs what is missing when run as root. Otherwise prints the command, and stops if a required one is missing.
 * @param {{ required: string[], recommended?: string[], install?: boolean }} options
 */
export function ensureSystemPackages({ required, recommended = [], install = process.getuid?.() === 0 }) {
  const missing = missingAmong([...required, ...recommended]);
  if (missing.length === 0) return;
  const command = ["apt-get", "install", "-y", "--no-install-recommends", ...missing];
  if (install) {
    console.error(`Installing system packages: ${missing.join(" ")}`);
    /** @type {import("node:child_process").SpawnSyncOptions} */
    const options = { env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" }, stdio: ["ignore", "ignore", 2] };
    // One unreachable source fails the update; the install then says whether that matters.
    spawnSync("apt-get", ["update", "-qq"], options);
    run(command, options);
    return;
  }
  const advice = `Some system packages are missing. Install them with:\n\n  sudo ${command.join(" ")}\n`;
  if (missing.some((name) => required.includes(name))) fail(advice);
  console.error(advice);
}
