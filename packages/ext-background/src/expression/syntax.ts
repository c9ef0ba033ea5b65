import type { Operator, Scalar } from "@urxvt-ts/images/background";

/** One `my`. A scalar has one value. With no loops or subs, a declaration needs only one place. */
export interface Variable {
  readonly isArray: boolean;
  values: readonly Scalar[];
}

/** A function of Perl's own, which may give a list. */
export interface Builtin extends Pick<Operator, "prototype"> {
  run(
    args: readonly Scalar[],
    context: { wantsList: boolean; folder: string; home: string; warn(text: string): void },
  ): readonly Scalar[];
}

export type Node =
  | { readonly kind: "constant"; readonly value: Scalar }
  | { readonly kind: "variable"; readonly variable: Variable; readonly declares?: boolean }
  | { readonly kind: "environment"; readonly name: Node }
  /** In parentheses, in brackets, as the parts of a string, or as statements. */
  | { readonly kind: "list" | "reference" | "text" | "block"; readonly items: readonly Node[] }
  | { readonly kind: "keep" | "return" | "dereference"; readonly body: Node }
  | { readonly kind: "slice"; readonly list: Node; readonly indices: Node }
  | { readonly kind: "measure"; readonly img: Node; readonly name: "x" | "y" | "width" | "height" }
  | { readonly kind: "choice"; readonly condition: Node; readonly yes: Node; readonly no: Node }
  | { readonly kind: "binary"; readonly operator: string; readonly left: Node; readonly right: Node }
  | { readonly kind: "assign"; readonly targets: readonly Variable[]; readonly isList: boolean; readonly value: Node }
  | { readonly kind: "operator"; readonly name: string; readonly operator: Operator; readonly args: readonly Node[] }
  | { readonly kind: "builtin"; readonly builtin: Builtin; readonly args: readonly Node[] };

export const constant = (value: Scalar): Node => ({ kind: "constant", value });
export const binary = (operator: string, left: Node, right: Node): Node => ({ kind: "binary", operator, left, right });
export const NOTHING: Node = { kind: "list", items: [] };
