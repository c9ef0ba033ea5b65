export type SettingValue = string | number | boolean;
export type SettingType = "boolean" | "number" | "color" | "font" | "string";

export interface SettingDetails {
  /** Short flags, without the dash. The name itself is always a flag too. */
  flags?: readonly string[];
  default?: SettingValue;
  /** What holds when there is neither a value nor a default, in words. */
  otherwise?: string;
  min?: number;
  max?: number;
  /** Configurations that work in urxvt go out of this range on purpose, so that is not worth a warning. */
  clampsSilently?: boolean;
  choices?: readonly string[];
  /** The short flag turns the setting off. */
  inverted?: boolean;
  /** It has no resource. */
  flagOnly?: boolean;
  /** Its name for the extension API's `resource()`, where that differs. */
  internalName?: string;
  /** Why it is accepted but does nothing. */
  ignored?: string;
}

export interface SettingSpec<Type extends SettingType = SettingType> extends SettingDetails {
  type: Type;
  description: string;
}

const ofType =
  <Type extends SettingType>(type: Type) =>
  (description: string, details?: SettingDetails): SettingSpec<Type> => ({ type, description, ...details });
const toggle = ofType("boolean");
const number = ofType("number");
const color = ofType("color");
const font = ofType("font");
const text = ofType("string");

const X_ID = { min: 0, max: 0xffffffff };
const DERIVED = "derived from font";

/** Every built-in setting, by topic. Parsing, help, the manual and shell completion all come from here. */
// biome-ignore format: one setting a line
export const SETTING_GROUPS = {
  "Start-up": {
    display: text("X display to open", { flags: ["d"], flagOnly: true, otherwise: "$DISPLAY, else :0", internalName: "display_name" }),
    name: text("Instance name under which resources are looked up", { flagOnly: true, otherwise: "the program's name" }),
    iconic: toggle("Start iconified", { flags: ["ic"], flagOnly: true }),
    dockapp: toggle("Start withdrawn, for a dock to pick up", { flagOnly: true }),
    embed: number("Id of an existing window to live in", { flagOnly: true, ...X_ID }),
    "pty-fd": number("Descriptor to use in place of a child; -1 for none", { flagOnly: true, min: -1, max: 0x7fffffff, internalName: "pty_fd" }),
    console: toggle("Receive console messages", { flags: ["C"], flagOnly: true, ignored: "redirecting the console needs root; use journalctl -f or dmesg -w" }),
  },
  Window: {
    geometry: text("Size in cells and position, as COLSxROWS+X+Y", { flags: ["g"], default: "80x24" }),
    title: text("Window title", { flags: ["T"], otherwise: "the command's name, else the instance name" }),
    iconName: text("Title while iconified", { flags: ["n"], otherwise: "the title with -e, else the instance name" }),
    iconFile: text("Image file for the window's icon", { flags: ["icon"], internalName: "iconfile" }),
    internalBorder: number("Padding around the text, in pixels", { flags: ["b"], default: 2, min: 0, max: 1000, internalName: "int_bwidth" }),
    externalBorder: number("Width of the X window border, in pixels", { flags: ["w", "bw", "borderwidth"], default: 0, min: 0, max: 1000, internalName: "ext_bwidth" }),
    borderLess: toggle("Ask the window manager for no decorations", { flags: ["bl"] }),
    "override-redirect": toggle("Keep the window manager out altogether", { internalName: "override_redirect" }),
    "transient-for": number("Id of the window that this one is a dialog of", { ...X_ID, internalName: "transient_for" }),
    depth: number("Bits per pixel; 32 allows translucent colours", { min: 0, max: 32, otherwise: "the screen's" }),
    visual: number("Id of the X visual; overrides depth", X_ID),
    buffered: toggle("Double-buffer text", { default: true, ignored: "drawing never flickers" }),
  },
  Child: {
    termName: text("Value of TERM", { flags: ["tn"], default: "rxvt-unicode-256color", internalName: "term_name" }),
    loginShell: toggle("Start the shell as a login shell", { flags: ["ls"] }),
    chdir: text("Directory to start in", { flags: ["cd"], otherwise: "the current one" }),
    hold: toggle("Stay open after the child exits"),
    utmpInhibit: toggle("Write no utmp record", { flags: ["ut"], ignored: "utmp is never written, as that needs a setgid program" }),
    answerbackString: text("What ENQ is answered with", { default: "\x1b[?1;2c", internalName: "answerbackstring" }),
    "print-pipe": text("Shell command that gets printouts; programs can print only once it is set", { default: "lpr", internalName: "print_pipe" }),
    insecure: toggle("Let programs read back titles, fonts, the screen and the clipboard"),
    imageFiles: toggle("Let programs name image files to show, as pictures or as the background"),
  },
  Fonts: {
    font: font("Fonts, separated by commas; the first sets the cell size", { flags: ["fn"], otherwise: "fontconfig's monospace" }),
    boldFont: font("Fonts for bold text; empty for the plain ones", { flags: ["fb"], otherwise: DERIVED }),
    italicFont: font("Fonts for italic text; empty for the plain ones", { flags: ["fi"], otherwise: DERIVED }),
    boldItalicFont: font("Fonts for bold italic text; empty for the plain ones", { flags: ["fbi"], otherwise: DERIVED }),
    intensityStyles: toggle("Bold picks a bright foreground, and blink a bright background", { flags: ["is"], default: true }),
    lineSpace: number("Pixels added to the height of a cell; less than 0 counts as 0", { flags: ["lsp"], default: 0, min: 0, max: 1000, clampsSilently: true }),
    letterSpace: number("Pixels added to the width of a cell; may be negative", { flags: ["letsp"], default: 0, min: -1000, max: 1000 }),
    skipBuiltinGlyphs: toggle("Use the font's own box and block characters", { flags: ["sbg"] }),
    ligatures: toggle("Use the font's ligatures and contextual alternates", { default: true }),
    graphemeClusters: toggle("Start in mode 2027, in which a grapheme cluster has one width as a whole"),
    rightToLeft: toggle("Show Arabic and Hebrew in reading order, and joined"),
  },
  Colours: {
    foreground: color("Text", { flags: ["fg"], default: "black" }),
    background: color("Background", { flags: ["bg"], default: "white" }),
    color0: color("Black", { default: "#000000" }),
    color1: color("Red", { default: "#cd0000" }),
    color2: color("Green", { default: "#00cd00" }),
    color3: color("Yellow", { default: "#cdcd00" }),
    color4: color("Blue", { default: "#0000cd" }),
    color5: color("Magenta", { default: "#cd00cd" }),
    color6: color("Cyan", { default: "#00cdcd" }),
    color7: color("White", { default: "#e5e5e5" }),
    color8: color("Bright black", { default: "#4d4d4d" }),
    color9: color("Bright red", { default: "#ff0000" }),
    color10: color("Bright green", { default: "#00ff00" }),
    color11: color("Bright yellow", { default: "#ffff00" }),
    color12: color("Bright blue", { default: "#0000ff" }),
    color13: color("Bright magenta", { default: "#ff00ff" }),
    color14: color("Bright cyan", { default: "#00ffff" }),
    color15: color("Bright white; color16 to color255 can be set too", { default: "#ffffff" }),
    reverseVideo: toggle("Swap foreground and background", { flags: ["rv"] }),
    colorBD: color("Bold text that has no colour of its own"),
    colorIT: color("Italic text that has no colour of its own"),
    colorUL: color("Underlined text that has no colour of its own"),
    colorRV: color("Background of reversed text", { ignored: "it has no effect in urxvt 9.30 either" }),
    underlineColor: color("Underlines", { otherwise: "as the text" }),
    highlightColor: color("Background of the selection", { flags: ["hc"], otherwise: "reversed" }),
    highlightTextColor: color("Selected text, if highlightColor is set"),
    cursorColor: color("Cursor", { flags: ["cr"], otherwise: "foreground" }),
    cursorColor2: color("Text under the cursor, if cursorColor is set", { otherwise: "background" }),
    pointerColor: color("Mouse pointer", { flags: ["pr"], otherwise: "foreground" }),
    pointerColor2: color("Outline of the mouse pointer", { flags: ["pr2"], otherwise: "background" }),
    borderColor: color("Border", { flags: ["bd"], otherwise: "background" }),
    scrollColor: color("Scrollbar", { default: "#b2b2b2" }),
    troughColor: color("Trough of the scrollbar", { default: "#969696" }),
    fading: number("Percent by which colours fade without focus", { flags: ["fade"], default: 0, min: 0, max: 100, internalName: "fade" }),
    fadeColor: color("What colours fade toward", { flags: ["fadecolor"], default: "black" }),
  },
  Scrolling: {
    saveLines: number("Lines of history", { flags: ["sl"], default: 1000, min: 0, max: 10_000_000 }),
    scrollBar: toggle("Show the scrollbar", { flags: ["sb"], default: true }),
    scrollBar_right: toggle("Put the scrollbar on the right", { flags: ["sr"] }),
    scrollBar_floating: toggle("Draw the scrollbar without a trough", { flags: ["st"] }),
    scrollBar_align: text("Where a middle-button drag holds the thumb", { default: "centre", choices: ["centre", "top", "bottom"] }),
    scrollstyle: text("Look of the scrollbar", { default: "rxvt", choices: ["rxvt", "plain", "next", "xterm"] }),
    thickness: number("Width of the scrollbar, in pixels", { flags: ["sbt"], min: 5, max: 100, otherwise: "by style", internalName: "scrollBar_thickness" }),
    scrollTtyOutput: toggle("Output brings the view to the bottom; -si turns this off", { flags: ["si"], default: true, inverted: true }),
    scrollTtyKeypress: toggle("Typing brings the view to the bottom", { flags: ["sk"] }),
    scrollWithBuffer: toggle("With scrollTtyOutput off, keep the same lines in view", { flags: ["sw"] }),
    jumpScroll: toggle("With skipScroll off, draw once a screenful and not once a line", { flags: ["j"], default: true }),
    skipScroll: toggle("In a flood, draw only at refreshRate", { flags: ["ss"], default: true }),
    refreshRate: number("Frames a second in a flood", { flags: ["fps"], default: 60, min: 0, max: 1000 }),
    mouseWheelScrollPage: toggle("The wheel scrolls by pages, not by five lines"),
    secondaryScreen: toggle("Offer the alternate screen", { flags: ["ssc"], default: true }),
    secondaryScroll: toggle("Lines that leave the alternate screen go to history", { flags: ["ssr"], default: true }),
    rewrapMode: text("Whether resizing rewraps lines", { flags: ["rm"], default: "auto", choices: ["auto", "always", "never"] }),
  },
  "Cursor, pointer and bell": {
    cursorBlink: toggle("Blink the cursor", { flags: ["bc"] }),
    cursorUnderline: toggle("Draw the cursor as an underline", { flags: ["uc"] }),
    pointerBlank: toggle("Hide the pointer while typing and when it rests", { flags: ["pb"] }),
    pointerBlankDelay: number("Seconds of rest before the pointer hides", { default: 2, min: 0, max: 2_000_000, clampsSilently: true }),
    pointerShape: text("Name of a shape in the X cursor font", { default: "xterm" }),
    visualBell: toggle("Flash in place of a beep", { flags: ["vb"] }),
    mapAlert: toggle("The bell de-iconifies the window"),
    urgentOnBell: toggle("The bell marks the window as urgent"),
  },
  Selection: {
    cutchars: text("Characters that end a word, as blanks do", { default: "\"&'()*,;<=>?@[\\]^`{|}" }),
    multiClickTime: number("Longest gap in a double click, in milliseconds", { flags: ["mc"], default: 500, min: 0, max: 60_000 }),
    tripleclickwords: toggle("A triple click selects from the word to the end of the line", { flags: ["tcw"] }),
    pastableTabs: toggle("Copy tabs as tabs, not as spaces", { flags: ["ptab"], default: true }),
    disablePasteBrackets: toggle("Never bracket a paste", { flags: ["dpb"] }),
    selectstyle: text("Selection style of old urxvt versions", { ignored: "urxvt dropped the old styles too" }),
  },
  Keyboard: {
    modifier: text("The modifier that acts as Meta", { flags: ["mod"], otherwise: "detected", choices: ["alt", "meta", "hyper", "super", "mod1", "mod2", "mod3", "mod4", "mod5"] }),
    meta8: toggle("Meta sets the eighth bit in place of sending ESC first"),
    backspacekey: text("What BackSpace sends; DEC is DEL, or BS with Control", { default: "DEC", internalName: "backspace_key" }),
    deletekey: text("What Delete sends", { default: "\x1b[3~", internalName: "delete_key" }),
    iso14755: toggle("Control and Shift together enter characters by number", { default: true }),
    iso14755_52: toggle("Tapping Control and Shift enters the next key's symbol", { default: true }),
    inputMethod: text("Name of the XIM server", { flags: ["im"], otherwise: "from $XMODIFIERS" }),
    preeditType: text("XIM styles to try, separated by commas: OverTheSpot, OffTheSpot, Root, OnTheSpot", { flags: ["pt"] }),
    imLocale: text("Locale to ask the input method for", { flags: ["imlocale"] }),
    imFont: text("X font set for the input method", { flags: ["imfont"] }),
  },
  Extensions: {
    "perl-ext-common": text("Extensions to load, separated by commas", { default: "default", internalName: "perl_ext_1" }),
    "perl-ext": text("A second list, applied after perl-ext-common", { flags: ["pe"], internalName: "perl_ext_2" }),
    "perl-lib": text("More folders of extensions, separated by colons", { internalName: "perl_lib" }),
    "perl-eval": text("Code to run once the extensions have loaded", { internalName: "perl_eval" }),
    path: text("Search path for images in old urxvt versions", { ignored: "urxvt dropped it too; give the image's full path" }),
  },
};

type Groups = typeof SETTING_GROUPS;
type NamesOfType<Type extends SettingType> = {
  [Group in keyof Groups]: {
    [Name in keyof Groups[Group]]: Groups[Group][Name] extends SettingSpec<Type> ? Name : never;
  }[keyof Groups[Group]];
}[keyof Groups];

export type FlagSetting = NamesOfType<"boolean">;
export type NumberSetting = NamesOfType<"number">;
export type ColorSetting = NamesOfType<"color"> | `color${number}`;
export type TextSetting = NamesOfType<"string" | "font"> | ColorSetting;
export type SettingName = FlagSetting | NumberSetting | TextSetting;

/** The table without its topics, in the same order. It leaves out color16 to color255. */
export const SETTINGS = new Map(Object.values(SETTING_GROUPS).flatMap(Object.entries)) as ReadonlyMap<
  SettingName,
  SettingSpec
>;

const PALETTE_ENTRY = color("Palette entry");

export function isSettingName(name: string): name is SettingName {
  return SETTINGS.has(name as SettingName) || (/^color[1-9]\d\d?$/.test(name) && Number(name.slice(5)) < 256);
}

export function specOf(name: SettingName): SettingSpec {
  return SETTINGS.get(name) ?? PALETTE_ENTRY;
}
