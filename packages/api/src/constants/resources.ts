const words = <const Text extends string>(text: Text) => text.split(" ") as Words<Text>[];
type Words<Text, Found = never> = Text extends `${infer Word} ${infer Rest}` ? Words<Rest, Found | Word> : Found | Text;

const URXVT_OPTIONS = [
  ...words("borderLess buffered console cursorBlink cursorUnderline disablePasteBrackets dockapp hold iconic insecure"),
  ...words("intensityStyles iso14755 iso14755_52 jumpScroll loginShell mapAlert meta8 mouseWheelScrollPage"),
  ...words("override_redirect pastableTabs pointerBlank reverseVideo scrollBar scrollBar_floating scrollBar_right"),
  ...words("scrollTtyKeypress scrollTtyOutput scrollWithBuffer secondaryScreen secondaryScroll skipBuiltinGlyphs"),
  ...words("skipScroll transparent tripleclickwords urgentOnBell utmpInhibit visualBell"),
];
/** They follow urxvt's in each list, so that no id or slot changes. */
const OWN_OPTIONS = words("imageFiles ligatures graphemeClusters rightToLeft");
const OPTION_NAMES = [...URXVT_OPTIONS, ...OWN_OPTIONS];

export type OptionName = (typeof OPTION_NAMES)[number];

/** The id of each boolean option, for `option`. */
export const OPTION = Object.freeze(
  Object.fromEntries(OPTION_NAMES.map((name, index) => [name, index + 1])),
) as Readonly<Record<OptionName, number>>;

// Colour slots, for `resource("color+N")`. Palette colour n is slot n + 2.
export const Color_fg = 0;
export const Color_bg = 1;
export const Color_pointer_fg = 268;
export const Color_pointer_bg = 269;
export const Color_border = 270;
export const Color_fade = 273;
export const NRS_COLORS = 274;
export const TOTAL_COLORS = NRS_COLORS;

/** What `resource` takes, in the order of its slots. `color` comes last, and has `NRS_COLORS` slots. */
export const RESOURCE_NAMES = Object.freeze([
  ...URXVT_OPTIONS,
  ...words("answerbackstring backgroundPixmap backspace_key boldFont boldItalicFont chdir cutchars delete_key depth"),
  ...words("display_name embed ext_bwidth fade font geometry iconName iconfile imFont imLocale inputMethod int_bwidth"),
  ...words("italicFont letterSpace lineSpace modifier multiClickTime name path perl_eval perl_ext_1 perl_ext_2"),
  ...words("perl_lib pointerBlankDelay pointerShape preeditType print_pipe pty_fd refreshRate rewrapMode saveLines"),
  ...words("scrollBar_align scrollBar_thickness scrollstyle selectstyle shade term_name title transient_for"),
  ...words("transparent_all visual"),
  ...OWN_OPTIONS,
  ...words("color"),
]);

export type ResourceName = (typeof RESOURCE_NAMES)[number];

/** `resource("+N")` takes N from 0 to one less than this. */
export const NUM_RESOURCES = RESOURCE_NAMES.length - 1 + NRS_COLORS;
