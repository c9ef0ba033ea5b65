import type { Extension, Guard, Term } from "@urxvt-ts/api";
import type { Value } from "./wire.ts";

/** Gives numbers to the things that Perl refers to. */
export class Table<Item> {
  private readonly items = new Map<number, Item>();
  private readonly gone: string;
  private lastId = 0;

  /** `gone` is the message for a number that is no longer known. */
  constructor(gone: string) {
    this.gone = gone;
  }

  add(item: Item): number {
    this.items.set(++this.lastId, item);
    return this.lastId;
  }

  find(id: Value): Item | undefined {
    return this.items.get(Number(id));
  }

  get(id: Value): Item {
    const item = this.find(id);
    if (item === undefined) throw new Error(this.gone);
    return item;
  }

  delete(id: Value): void {
    this.items.delete(Number(id));
  }

  entries(): [id: number, item: Item][] {
    return [...this.items];
  }
}

/** Arranges for a script to run in a new Perl. False if it will not. */
export type Restart = () => boolean;

/** An extension that Perl has an object for. */
export interface Member {
  self: Extension;
  termId: number;
  /** False for a JavaScript extension that only runs Perl code from a resource; it outlives Perl. */
  scripted: boolean;
  restart?: Restart;
}

/** Terminals, extensions and other objects, as Perl knows them. */
export class Registry {
  readonly terms = new Table<Term>("the terminal has been destroyed");
  readonly members = new Table<Member>("the extension has ended");
  /** Overlays, popups and functions, each with the terminal that it belongs to. */
  readonly objects = new Table<{ object: object; term: Term; guard?: Guard }>("the object has been released");

  termId(term: Term): number {
    return this.terms.entries().find(([, known]) => known === term)?.[0] ?? this.terms.add(term);
  }

  /**
   * The object on which to make a call for a terminal. Going through an extension makes it the owner of grabs,
   * overlays and the like: the one that Perl names if it lives there, or else any script that does.
   */
  callee(termId: Value, memberId: Value): Term {
    const named = this.members.find(memberId);
    if (named?.termId === Number(termId)) return named.self;
    const resident = this.members.entries().find(([, member]) => member.scripted && member.termId === Number(termId));
    return resident?.[1].self ?? this.terms.get(termId);
  }

  /** Forgets the terminals that Perl has no more use for, and returns their numbers. */
  sweepTerms(leftId: number): number[] {
    const inUse = new Set(this.members.entries().map(([, member]) => member.termId));
    const unused = this.terms.entries().filter(([id, term]) => !inUse.has(id) && (id === leftId || term.destroyed));
    for (const [id] of unused) this.terms.delete(id);
    return unused.map(([id]) => id);
  }
}
