/** A scroll: the cells of a region have moved up or down together. Ends are exclusive. */
export interface RowMove {
  top: number;
  bottom: number;
  /** Short of the whole width only between side margins. */
  left: number;
  right: number;
  /** Rows up, or down if negative. It may exceed the region's height. */
  count: number;
  /** The rows that left the top went to the history, which moved up with them. */
  saved: boolean;
}

/**
 * Hears of each move on the active screen, in order. Like moves may come as one, and later text may be there already,
 * so a follower only does sums on positions. The object is reused.
 */
export type MoveFollower = (move: Readonly<RowMove>) => void;

/** Where the text of a row is after a move, or undefined if it was scrolled out of its region and lost. */
export function rowAfter({ top, bottom, count, saved }: Readonly<RowMove>, row: number): number | undefined {
  if (row >= bottom || (row < top && !saved)) return row;
  const moved = row - count;
  return saved || (moved >= top && moved < bottom) ? moved : undefined;
}

/** Where the text of a row was before a move, or undefined if the move brought the row in. */
export function rowBefore(move: Readonly<RowMove>, row: number): number | undefined {
  const { top, bottom, count, saved } = move;
  if (row >= bottom || (row < top && !saved)) return row;
  const source = row + count;
  return source < bottom && (saved || source >= top) ? source : undefined;
}

/** Tells followers of a screen's moves. */
export class MoveReport {
  private followers: readonly MoveFollower[] = [];
  private readonly move: RowMove = { top: 0, bottom: 0, left: 0, right: 0, count: 0, saved: false };

  /** Gives the function that ends the following. */
  follow(follower: MoveFollower): () => void {
    this.followers = [...this.followers, follower];
    return () => {
      this.followers = this.followers.filter((other) => other !== follower);
    };
  }

  send(top: number, bottom: number, left: number, right: number, count: number, saved: boolean): void {
    const { move, followers } = this;
    move.top = top;
    move.bottom = bottom;
    move.left = left;
    move.right = right;
    move.count = count;
    move.saved = saved;
    for (let index = 0; index < followers.length; index++) followers[index](move);
  }
}
