// The bulk interpreter, in AssemblyScript. `npm run generate` compiles it; src/vt/bulk/bulk.ts is its other half.
// Each step gives the address after what it took. At anything unusual it changes nothing and gives its start back.
import { INPUT, PAUSE_FROM } from "../src/vt/bulk/layout";
import { takeControl } from "./controls";
import { lineFeed, loadCursor, onBottomRow, onPlainRow, storeCursor } from "./cursor";
import { printAscii, printUnicode, setLastPrinted } from "./text";

export { scan } from "./scan";

export function run(start: i32, end: i32): i32 {
  const stop = INPUT + end;
  let at = INPUT + start;
  loadCursor();
  while (at < stop && onPlainRow()) {
    const byte = load<u8>(at);
    let next = at;
    if (byte >= 0x7f) next = printUnicode(at, stop);
    else if (byte >= 0x20) next = printAscii(at, stop);
    else {
      next = takeControl(at, stop);
      if (next !== at) setLastPrinted(0);
    }
    if (next === at) break;
    at = next;
    if (byte === 0x0a && at - INPUT >= load<i32>(PAUSE_FROM) && onBottomRow()) break;
  }
  storeCursor();
  return at - INPUT;
}

/** Feeds up to `count` lines, and says how many. */
export function feedLines(count: i32): i32 {
  let done = 0;
  loadCursor();
  while (done < count && lineFeed()) done++;
  storeCursor();
  return done;
}
