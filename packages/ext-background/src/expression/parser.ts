import { OPERATORS } from "@urxvt-ts/images/background";
import { BUILTINS } from "./builtins.ts";
import { Scanner } from "./scanner.ts";
import { binary, constant, NOTHING, type Node, type Variable } from "./syntax.ts";
import { element, type Grammar, interpolated, literal, number, variable } from "./terms.ts";

/** Perl's left-associative operators, from the loosest to the tightest. */
const LEVELS = [
  /\.\.(?!\.)/y,
  /(\|\||\/\/)(?!=)/y,
  /&&(?!=)/y,
  /[|^](?![|=])/y,
  /&(?![&=])/y,
  /==|!=|<=>|(eq|ne|cmp)\b/y,
  /[<>]=(?!>)|<(?![<=])|>(?!>)|(lt|gt|le|ge)\b/y,
  /(<<|>>)(?!=)/y,
  /\+(?![+=])|-(?![-=>])|\.(?![.=])/y,
  /\*(?![*=])|\/(?![/=])|%(?!=)|x(?![a-z_=])/y,
];
/** A function of one argument takes all that binds more tightly than a comparison. */
const NAMED_UNARY_LEVEL = 7;

const ASSIGNMENT = /(\*\*|\|\||&&|\/\/|[-+*/%.])?=(?![=~>])/y;
const NUMBER = /0x[\da-f_]+|(\d[\d_]*(\.(?!\.)\d*)?|\.\d+)(e[-+]?\d+)?/iy;
const TERM_START = /(?!(if|unless|or|and|x|eq|ne|lt|gt|le|ge|cmp)\b)([\w"'$@([+-]|!(?!=)|\.\d|<[^\s<=])/y;
const MEASURES = { x: "x", y: "y", w: "width", h: "height" } as const;
const MAX_NESTING = 100;

const not = (node: Node): Node => ({ kind: "choice", condition: node, yes: constant(""), no: constant(1) });

/** Throws `NotUnderstood` for anything outside the language that the README describes. */
export function parse(text: string): Node {
  const parser = new Parser(text, []);
  const program = parser.statements();
  parser.scanner.expect(/$/y);
  return program;
}

class Parser implements Grammar {
  readonly scanner: Scanner;
  private readonly scopes: Map<string, Variable>[];
  private nesting = 0;

  constructor(text: string, scopes: Map<string, Variable>[]) {
    this.scanner = new Scanner(text);
    this.scopes = scopes;
  }

  within(text: string): Grammar {
    return new Parser(text, this.scopes);
  }

  find(name: string): Variable | undefined {
    return this.scopes.findLast((scope) => scope.has(name))?.get(name);
  }

  statements(): Node {
    const { scanner } = this;
    const items: Node[] = [];
    this.scopes.push(new Map());
    while (scanner.peek(/\}|$/y) === undefined) if (!scanner.take(/;/y)) items.push(this.statement());
    this.scopes.pop();
    return { kind: "block", items };
  }

  expression(): Node {
    const negation = (): Node => (this.scanner.take(/not\b/y) ? not(negation()) : this.list());
    return this.chain(/or\b/y, () => this.chain(/and\b/y, negation));
  }

  private statement(): Node {
    const { scanner } = this;
    const keyword = scanner.take(/(if|unless)\b/y);
    if (keyword) return this.conditional(keyword);
    let node = this.expression();
    const modifier = scanner.take(/(if|unless)\b/y);
    if (modifier) node = { kind: "choice", condition: this.condition(modifier), yes: node, no: NOTHING };
    scanner.expect(/;|(?=\})|$/y);
    return node;
  }

  private condition(keyword: string): Node {
    return keyword === "unless" ? not(this.expression()) : this.expression();
  }

  private conditional(keyword: string): Node {
    const { scanner } = this;
    scanner.expect(/\(/y);
    const condition = this.condition(keyword);
    scanner.expect(/\)/y);
    const yes = this.block();
    const next = scanner.take(/(elsif|else)\b/y);
    return {
      kind: "choice",
      condition,
      yes,
      no: next === "else" ? this.block() : next ? this.conditional(next) : NOTHING,
    };
  }

  private block(): Node {
    this.scanner.expect(/\{/y);
    const body = this.nested(() => this.statements());
    this.scanner.expect(/\}/y);
    return body;
  }

  private list(): Node {
    const items = this.items();
    return items.length === 1 ? items[0] : { kind: "list", items };
  }

  private items(): Node[] {
    const items: Node[] = [];
    while (this.scanner.peek(TERM_START)) {
      items.push(this.assignment());
      if (!this.scanner.take(/(,\s*|=>)+/y)) break;
    }
    return items;
  }

  private enclosed(closing: RegExp): Node {
    const node = this.expression();
    this.scanner.expect(closing);
    return node;
  }

  private assignment(): Node {
    const { scanner } = this;
    // `my $x = $x` reads the outer one.
    const declared = new Map<string, Variable>();
    const left = scanner.take(/my\b/y) ? this.declaration(declared) : this.choice();
    const operator = scanner.take(ASSIGNMENT)?.slice(0, -1);
    const right = operator === undefined ? undefined : this.nested(() => this.assignment());
    for (const [name, each] of declared) this.scopes.at(-1)?.set(name, each);
    if (!right) return left;
    const places = left.kind === "list" ? left.items : [left];
    const targets = places.map((place) => (place.kind === "variable" ? place.variable : scanner.fail()));
    const isList = left.kind === "list" || targets[0].isArray;
    return { kind: "assign", targets, isList, value: operator ? binary(operator, left, right) : right };
  }

  private declaration(declared: Map<string, Variable>): Node {
    const names = this.scanner.expect(/[$@]\w+|\([\s\w$@,]*\)/y);
    const items = (names.match(/[$@]?\w+/g) ?? []).map((name): Node => {
      const variable = { isArray: name[0] === "@", values: [] };
      declared.set(name, variable);
      return { kind: "variable", variable, declares: true };
    });
    return names[0] === "(" ? { kind: "list", items } : items[0];
  }

  private choice(): Node {
    const condition = this.operation(0);
    if (!this.scanner.take(/\?/y)) return condition;
    const yes = this.nested(() => this.assignment());
    this.scanner.expect(/:/y);
    return { kind: "choice", condition, yes, no: this.nested(() => this.choice()) };
  }

  private operation(level: number): Node {
    return level === LEVELS.length ? this.unary() : this.chain(LEVELS[level], () => this.operation(level + 1));
  }

  private chain(operators: RegExp, operand: () => Node): Node {
    let node = operand();
    for (let found = this.scanner.take(operators); found; found = this.scanner.take(operators)) {
      node = binary(found, node, operand());
    }
    return node;
  }

  private unary(): Node {
    return this.nested(() => {
      const { scanner } = this;
      const fileTest = scanner.take(/-[a-z]\b/iy);
      if (fileTest) return this.call(fileTest);
      const sign = scanner.take(/!|-(?!-)|\+(?!\+)/y);
      if (sign === "!") return not(this.unary());
      if (sign) return sign === "-" ? binary("-", constant(0), this.unary()) : this.unary();
      const base = this.postfix(this.term());
      return scanner.take(/\*\*(?!=)/y) ? binary("**", base, this.unary()) : base;
    });
  }

  private postfix(node: Node): Node {
    const { scanner } = this;
    if (!scanner.take(/->/y)) return node;
    if (scanner.take(/\[/y)) return this.postfix(element(this, { kind: "dereference", body: node }));
    const name = scanner.expect(/[xywh]\b(\(\))?/y)[0] as keyof typeof MEASURES;
    return { kind: "measure", img: node, name: MEASURES[name] };
  }

  private term(): Node {
    const { scanner } = this;
    const digits = scanner.take(NUMBER);
    if (digits) return number(digits);
    const start = scanner.expect(/[a-z_]\w*|\$#|["'$@([]|<(?![<\w]*>|<)/iy);
    if (start === "'") return literal(scanner.quoted(start));
    if (start === '"') return interpolated(this, scanner.quoted(start));
    if (start === "<") return this.named("glob", () => [interpolated(this, scanner.quoted(start))]);
    if (start === "[") return { kind: "reference", items: [this.enclosed(/\]/y)] };
    if (start === "(") {
      const inner = this.enclosed(/\)/y);
      return this.sliced(inner.kind === "list" ? inner : { kind: "list", items: [inner] });
    }
    if (/^[$@]/.test(start)) return variable(this, start);
    if (start === "keep") return { kind: "keep", body: this.block() };
    if (start === "do") return this.block();
    if (start === "return") return { kind: "return", body: this.list() };
    if (!/^q[qw]?$/.test(start)) return this.call(start);
    const body = scanner.quoted(scanner.expect(/[^\w\s]/y));
    if (start === "qw") return this.sliced({ kind: "list", items: (body.match(/\S+/g) ?? []).map(constant) });
    return start === "q" ? literal(body) : interpolated(this, body);
  }

  private sliced(list: Node): Node {
    return this.scanner.take(/\[/y) ? { kind: "slice", list, indices: this.enclosed(/\]/y) } : list;
  }

  private call(name: string): Node {
    const { scanner } = this;
    return this.named(name, (prototype) => {
      if (scanner.take(/\(/y)) {
        const args = this.items();
        scanner.expect(/\)/y);
        return args;
      }
      if (prototype === "" || !scanner.peek(TERM_START)) return [];
      return /^;?\$$/.test(prototype) ? [this.operation(NAMED_UNARY_LEVEL)] : this.items();
    });
  }

  private named(name: string, readArguments: (prototype: string) => Node[]): Node {
    const operator = OPERATORS.get(name);
    const callee = operator
      ? ({ kind: "operator", name, operator } as const)
      : ({ kind: "builtin", builtin: BUILTINS.get(name) ?? this.scanner.fail(name) } as const);
    const { prototype } = callee.operator ?? callee.builtin;
    const args = readArguments(prototype);
    const least = prototype.search(/[;@]|$/);
    const most = prototype.includes("@") ? Infinity : prototype.replace(";", "").length;
    if (args.length < least || args.length > most) this.scanner.fail(args.length === 0 ? `${name} ` : `${name} ... `);
    return { ...callee, args };
  }

  private nested(read: () => Node): Node {
    if (++this.nesting > MAX_NESTING) this.scanner.fail();
    const node = read();
    this.nesting--;
    return node;
  }
}
