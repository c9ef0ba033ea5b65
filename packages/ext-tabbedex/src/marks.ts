import type { Extension } from "@urxvt-ts/api";
import { printable } from "@urxvt-ts/ext-kit";

const DEFAULT_MARKS = "0:▁:3:▂:6:▃:9:▄:12:▅:15:▆:18:▇:21:█";
const ENTRY = /(\d*\.?\d+):(.)(.??)(?::|$)/guy;

interface Mark {
  /** The least age, in seconds, of the tab's last output. */
  age: number;
  sides: [left: string, right: string];
}

/** What stands on either side of a hidden tab's name, by how long ago it last printed. */
export class ActivityMarks {
  private readonly marks: Mark[];

  constructor(self: Extension) {
    const given = self.x_resource("%.tabbar-timeouts");
    const marks = parse(given ?? DEFAULT_MARKS);
    if (!marks) self.warn(`tabbedex.tabbar-timeouts: "${given}" is not of the form 0:|:3:():`);
    this.marks = marks ?? parse(DEFAULT_MARKS) ?? [];
  }

  at(age: number): Mark["sides"] {
    return (this.marks.findLast((mark) => mark.age <= age) ?? this.marks[0])?.sides ?? [" ", " "];
  }

  /** Seconds until the mark changes; infinite after the last. */
  remaining(age: number): number {
    return (this.marks.find((mark) => mark.age > age)?.age ?? Number.POSITIVE_INFINITY) - age;
  }
}

function parse(text: string): Mark[] | undefined {
  const entries = [...text.matchAll(ENTRY)];
  if (entries.map(([whole]) => whole).join("") !== text) return undefined;
  return entries
    .map(([, age, left, right]): Mark => ({ age: Number(age), sides: [printable(left), printable(right || left)] }))
    .sort((a, b) => a.age - b.age);
}
