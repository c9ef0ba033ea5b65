/** The shapes of X's cursor font, in order. Each takes two glyphs: itself and its mask. */
export const POINTER_SHAPES: readonly string[] =
  `X_cursor arrow based_arrow_down based_arrow_up boat bogosity bottom_left_corner bottom_right_corner
  bottom_side bottom_tee box_spiral center_ptr circle clock coffee_mug cross cross_reverse crosshair diamond_cross dot
  dotbox double_arrow draft_large draft_small draped_box exchange fleur gobbler gumby hand1 hand2 heart icon iron_cross
  left_ptr left_side left_tee leftbutton ll_angle lr_angle man middlebutton mouse pencil pirate plus question_arrow
  right_ptr right_side right_tee rightbutton rtl_logo sailboat sb_down_arrow sb_h_double_arrow sb_left_arrow
  sb_right_arrow sb_up_arrow sb_v_double_arrow shuttle sizing spider spraycan star target tcross top_left_arrow
  top_left_corner top_right_corner top_side top_tee trek ul_angle umbrella ur_angle watch xterm`.split(/\s+/);

/** The names of CSS, each with the nearest of those. */
const CSS_SHAPES = `default=left_ptr text=xterm vertical-text=xterm pointer=hand2 help=question_arrow wait=watch
  progress=watch cell=plus move=fleur grab=hand1 grabbing=fleur alias=exchange copy=plus not-allowed=X_cursor
  no-drop=X_cursor zoom-in=target zoom-out=target n-resize=top_side s-resize=bottom_side e-resize=right_side
  w-resize=left_side ne-resize=top_right_corner nw-resize=top_left_corner se-resize=bottom_right_corner
  sw-resize=bottom_left_corner ew-resize=sb_h_double_arrow ns-resize=sb_v_double_arrow nesw-resize=sizing
  nwse-resize=sizing col-resize=sb_h_double_arrow row-resize=sb_v_double_arrow`;

/** One of `POINTER_SHAPES`, for a name of X or of CSS. */
export function pointerShapeNamed(name: string): string | undefined {
  if (POINTER_SHAPES.includes(name)) return name;
  const pairs = CSS_SHAPES.split(/\s+/).map((pair) => pair.split("="));
  return pairs.find(([css]) => css === name)?.[1];
}
