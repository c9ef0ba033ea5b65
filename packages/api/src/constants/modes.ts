// The bits of `priv_modes`.

export const PrivMode_132 = 1 << 0;
export const PrivMode_132OK = 1 << 1;
export const PrivMode_rVideo = 1 << 2;
export const PrivMode_relOrigin = 1 << 3;
export const PrivMode_Screen = 1 << 4;
export const PrivMode_Autowrap = 1 << 5;
export const PrivMode_aplCUR = 1 << 6;
export const PrivMode_aplKP = 1 << 7;
export const PrivMode_HaveBackSpace = 1 << 8;
export const PrivMode_BackSpace = 1 << 9;
export const PrivMode_ShiftKeys = 1 << 10;
export const PrivMode_VisibleCursor = 1 << 11;
export const PrivMode_MouseX10 = 1 << 12;
export const PrivMode_MouseX11 = 1 << 13;
export const PrivMode_scrollBar = 1 << 14;
export const PrivMode_TtyOutputInh = 1 << 15;
export const PrivMode_Keypress = 1 << 16;
export const PrivMode_smoothScroll = 1 << 17;
export const PrivMode_vt52 = 1 << 18;
export const PrivMode_LFNL = 1 << 19;
export const PrivMode_MouseBtnEvent = 1 << 20;
export const PrivMode_MouseAnyEvent = 1 << 21;
export const PrivMode_BracketPaste = 1 << 22;
export const PrivMode_ExtMouseUTF8 = 1 << 23;
export const PrivMode_ExtMouseUrxvt = 1 << 24;
export const PrivMode_BlinkingCursor = 1 << 25;
export const PrivMode_ExtMouseSGR = 1 << 26;
export const PrivMode_FocusEvent = 1 << 27;

export const PrivMode_mouse_report =
  PrivMode_MouseX10 | PrivMode_MouseX11 | PrivMode_MouseBtnEvent | PrivMode_MouseAnyEvent;
export const PrivMode_Default = PrivMode_Autowrap | PrivMode_ShiftKeys | PrivMode_VisibleCursor;
