// Names and values of the X11 protocol.

// Modifier and button state
export const ShiftMask = 1;
export const LockMask = 2;
export const ControlMask = 4;
export const Mod1Mask = 8;
export const Mod2Mask = 16;
export const Mod3Mask = 32;
export const Mod4Mask = 64;
export const Mod5Mask = 128;
export const Button1Mask = 256;
export const Button2Mask = 512;
export const Button3Mask = 1024;
export const Button4Mask = 2048;
export const Button5Mask = 4096;
export const AnyModifier = 32768;

// Event masks
export const NoEventMask = 0;
export const KeyPressMask = 1 << 0;
export const KeyReleaseMask = 1 << 1;
export const ButtonPressMask = 1 << 2;
export const ButtonReleaseMask = 1 << 3;
export const EnterWindowMask = 1 << 4;
export const LeaveWindowMask = 1 << 5;
export const PointerMotionMask = 1 << 6;
export const PointerMotionHintMask = 1 << 7;
export const Button1MotionMask = 1 << 8;
export const Button2MotionMask = 1 << 9;
export const Button3MotionMask = 1 << 10;
export const Button4MotionMask = 1 << 11;
export const Button5MotionMask = 1 << 12;
export const ButtonMotionMask = 1 << 13;
export const KeymapStateMask = 1 << 14;
export const ExposureMask = 1 << 15;
export const VisibilityChangeMask = 1 << 16;
export const StructureNotifyMask = 1 << 17;
export const ResizeRedirectMask = 1 << 18;
export const SubstructureNotifyMask = 1 << 19;
export const SubstructureRedirectMask = 1 << 20;
export const FocusChangeMask = 1 << 21;
export const PropertyChangeMask = 1 << 22;
export const ColormapChangeMask = 1 << 23;
export const OwnerGrabButtonMask = 1 << 24;

// Event types
export const KeyPress = 2;
export const KeyRelease = 3;
export const ButtonPress = 4;
export const ButtonRelease = 5;
export const MotionNotify = 6;
export const EnterNotify = 7;
export const LeaveNotify = 8;
export const FocusIn = 9;
export const FocusOut = 10;
export const KeymapNotify = 11;
export const Expose = 12;
export const GraphicsExpose = 13;
export const NoExpose = 14;
export const VisibilityNotify = 15;
export const CreateNotify = 16;
export const DestroyNotify = 17;
export const UnmapNotify = 18;
export const MapNotify = 19;
export const MapRequest = 20;
export const ReparentNotify = 21;
export const ConfigureNotify = 22;
export const ConfigureRequest = 23;
export const GravityNotify = 24;
export const ResizeRequest = 25;
export const CirculateNotify = 26;
export const CirculateRequest = 27;
export const PropertyNotify = 28;
export const SelectionClear = 29;
export const SelectionRequest = 30;
export const SelectionNotify = 31;
export const ColormapNotify = 32;
export const ClientMessage = 33;
export const MappingNotify = 34;

export const CurrentTime = 0;
export const GrabModeSync = 0;
export const GrabModeAsync = 1;

// Input method feedback
export const XIMReverse = 1;
export const XIMUnderline = 2;
export const XIMHighlight = 4;
export const XIMPrimary = 32;
export const XIMSecondary = 64;
export const XIMTertiary = 128;
