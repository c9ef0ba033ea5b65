import { defineExtension, LeaveWindowMask, PointerMotionMask } from "@urxvt-ts/api";
import { findTargets, firstResource, launchUrl, onMatchClick, type TextLine, toaster } from "@urxvt-ts/ext-kit";
import { Hover } from "./hover.ts";

export default defineExtension((self) => {
  const find = (line: TextLine) => findTargets(self.term, line);
  const hover = new Hover(self, find);
  const toast = toaster(self);

  onMatchClick(self, firstResource(self, "%.button") ?? "C-1", find, ({ text }) => {
    if (!launchUrl(self, text)) toast("that file is on another machine");
  });
  return {
    on_start: () => self.vt_emask_add(PointerMotionMask | LeaveWindowMask),
    on_motion_notify: (event) => hover.follow(event),
  };
});
