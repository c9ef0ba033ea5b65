import type { InputCalls } from "./input.ts";
import type { OverlayCalls } from "./overlays.ts";
import type { PictureCalls } from "./pictures.ts";
import type { PopupCalls } from "./popups.ts";
import type { ProcessCalls } from "./process.ts";
import type { ScreenCalls } from "./screen.ts";
import type { SelectionCalls } from "./selection.ts";
import type { SequenceCalls } from "./sequences.ts";
import type { StateCalls } from "./state.ts";
import type { WindowCalls } from "./window.ts";

/**
 * A terminal. All its extensions get the same object, and may share data in fields on it whose names do not start
 * with `_`. To type such a field, add it to this interface with `declare module "@urxvt-ts/api"`.
 */
export interface Term
  extends ProcessCalls,
    StateCalls,
    ScreenCalls,
    SelectionCalls,
    InputCalls,
    SequenceCalls,
    WindowCalls,
    OverlayCalls,
    PictureCalls,
    PopupCalls {}
