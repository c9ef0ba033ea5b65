import type { Display, Settings } from "@urxvt-ts/kernel";
import { X11Display } from "./display.ts";
import { PLAIN } from "./fonts/font.ts";
import { parseFontList } from "./fonts/font-list.ts";
import { FONT_RESOURCES } from "./fonts/font-set.ts";
import { XftLibrary } from "./fonts/xft-library.ts";
import { openStyled } from "./fonts/xlfd.ts";

export interface MissingFont {
  setting: (typeof FONT_RESOURCES)[number];
  /** The entry as the user wrote it. */
  text: string;
  /** It is only a fallback. */
  isSpare: boolean;
}

/** The entries of the font lists that name no installed font. Without a display, core fonts are taken on trust. */
export function findMissingFonts(settings: Settings, display: Display | undefined): MissingFont[] {
  const library = XftLibrary.load();
  const wire = display instanceof X11Display ? display.paint.wire : undefined;
  try {
    return FONT_RESOURCES.flatMap((setting) =>
      parseFontList(settings.text(setting) ?? "").flatMap(({ source, name, text }, index) => {
        if (source !== "xft" && !wire) return [];
        let font = source !== "xft" && wire ? openStyled({ wire }, name, PLAIN) : undefined;
        if (source !== "core") font ??= library?.open({ name, style: PLAIN, xft: {} });
        font?.dispose();
        return font ? [] : { setting, text, isSpare: index > 0 };
      }),
    );
  } finally {
    library?.dispose();
  }
}
