/** How a part asks for a new frame. */
export interface Redraw {
  /** For a change that the next frame finds by itself: the screen's damage, the view, the cursor. */
  request(): void;
  /** For any other change. Every row is read again. */
  invalidate(): void;
}
