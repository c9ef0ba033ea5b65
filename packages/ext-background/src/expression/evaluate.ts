import { type Background, type Scalar, toImg } from "@urxvt-ts/images/background";
import { BINARY, isTrue, toInteger, toText, withinLimit } from "./scalars.ts";
import type { Node } from "./syntax.ts";

type Values = readonly Scalar[];
type NodeOf<Kind> = Extract<Node, { kind: Kind }>;

/** Whether each of these operators is content with its left side. */
const SHORT_CIRCUITS: Readonly<Record<string, (left: Scalar) => boolean>> = {
  "||": isTrue,
  or: isTrue,
  "&&": (left) => !isTrue(left),
  and: (left) => !isTrue(left),
  "//": (left) => left !== undefined,
};

/** Thrown by `return`, to the nearest `keep` or the whole expression. */
class Returned {
  readonly values: Values;

  constructor(values: Values) {
    this.values = values;
  }
}

export const evaluate = (program: Node, background: Background): Values => new Evaluation(background).body(program);

class Evaluation {
  private readonly background: Background;

  constructor(background: Background) {
    this.background = background;
  }

  body(node: Node): Values {
    try {
      return this.values(node, true);
    } catch (thrown) {
      if (thrown instanceof Returned) return thrown.values;
      throw thrown;
    }
  }

  private scalar(node: Node): Scalar {
    return this.values(node, false).at(-1);
  }

  private all(nodes: readonly Node[]): Values {
    return nodes.flatMap((node) => this.values(node, true));
  }

  /** Where a scalar is wanted, the last value counts. */
  private values(node: Node, wantsList: boolean): Values {
    const { background } = this;
    switch (node.kind) {
      case "constant":
        return [node.value];
      case "variable": {
        const { variable } = node;
        if (node.declares) variable.values = [];
        return !variable.isArray ? [variable.values[0]] : wantsList ? variable.values : [variable.values.length];
      }
      case "environment":
        return [new Map(Object.entries(background.self.env)).get(toText(this.scalar(node.name)))];
      case "list":
        return node.items.flatMap((item) => this.values(item, wantsList));
      case "reference":
        return [this.all(node.items)];
      case "dereference": {
        const reference = this.scalar(node.body);
        return Array.isArray(reference) ? reference : [];
      }
      case "text":
        return [node.items.map((item) => toText(this.scalar(item))).join("")];
      case "block":
        return node.items.map((item) => this.values(item, wantsList)).at(-1) ?? [];
      case "keep":
        return background.keep(node, () => this.body(node.body)).slice(0, wantsList ? undefined : 1);
      case "return":
        throw new Returned(this.values(node.body, true));
      case "slice": {
        const list = this.values(node.list, true);
        return this.values(node.indices, true).map((index) => list.at(toInteger(index)));
      }
      case "measure":
        return [toImg(this.scalar(node.img))[node.name]];
      case "choice":
        return this.values(isTrue(this.scalar(node.condition)) ? node.yes : node.no, wantsList);
      case "binary":
        return this.binary(node, wantsList);
      case "assign":
        return this.assign(node, wantsList);
      case "operator":
        return [this.operate(node)];
      case "builtin": {
        const { self } = background;
        const place = { folder: self.resource("chdir") ?? "", home: self.env.HOME ?? "~" };
        const args = this.argumentsOf(node.builtin.prototype, node.args);
        return node.builtin.run(args, { wantsList, ...place, warn: (text) => self.warn(text) });
      }
    }
  }

  private binary({ operator, left, right }: NodeOf<"binary">, wantsList: boolean): Values {
    if (operator === "x" && left.kind === "list" && wantsList) {
      const items = this.values(left, true);
      const length = withinLimit(items.length * toInteger(this.scalar(right)));
      return Array.from({ length }, (_, at) => items[at % items.length]);
    }
    const first = this.scalar(left);
    if (operator in SHORT_CIRCUITS) return SHORT_CIRCUITS[operator](first) ? [first] : this.values(right, wantsList);
    const second = this.scalar(right);
    if (operator !== "..") return [BINARY[operator](first, second)];
    const length = withinLimit(toInteger(second) - toInteger(first) + 1);
    return Array.from({ length }, (_, at) => toInteger(first) + at);
  }

  private assign({ targets, isList, value }: NodeOf<"assign">, wantsList: boolean): Values {
    const values = isList ? this.values(value, true) : [this.scalar(value)];
    const rest = [...values];
    for (const target of targets) target.values = rest.splice(0, target.isArray ? rest.length : 1);
    return isList && !wantsList ? [values.length] : targets.flatMap((target) => target.values);
  }

  private operate({ name, operator, args }: NodeOf<"operator">): Scalar {
    const values = this.argumentsOf(operator.prototype, args);
    try {
      return operator.run(this.background, values);
    } catch (error) {
      throw new Error(`${name}: ${(error as Error).message}`);
    }
  }

  private argumentsOf(prototype: string, args: readonly Node[]): Values {
    const scalars = prototype.replace(/[;@]/g, "").length;
    return [...args.slice(0, scalars).map((arg) => this.scalar(arg)), ...this.all(args.slice(scalars))];
  }
}
