/** What a language must say about the trees that all of them share. Whatever it does not know, it throws as Unread. */
import type { Node } from "./syntax.ts";
import { type Item, Unread, type Value } from "./values.ts";

export interface Scope {
  /** `last` is what `end` means there. */
  evaluate(node: Node, last?: number): Value;
  /** Whether the script has given the name a meaning of its own. */
  has(name: string): boolean;
  isFunction(name: string): boolean;
}

export interface Language {
  constants: Map<string, Value>;
  /** The value of any node but a name, a literal or an assignment. */
  evaluate(node: Node, scope: Scope): Value;
  /** For an assignment to part of something: that thing, and its value afterwards. */
  replace(target: Node, value: Value | Unread, scope: Scope): [owner: Node, value: Value];
}

export const notRun = (name: string): Unread => new Unread(`it uses ${name}(), and scripts are read but never run`);
export const notData = (): Unread => new Unread("it is more than plain data and arithmetic");

/** Arguments by name, and then by position. R lets a name be cut short. */
export function bind(args: Item[], names: string[], shortened = false): (Value | Unread | undefined)[] {
  const bound = new Map<string, Value | Unread>();
  for (const { name, value } of args) {
    if (!name) continue;
    const [wanted, other] = names.filter((one) => one === name || (shortened && one.startsWith(name)));
    if (!wanted || other || bound.has(wanted)) throw new Unread(`the argument ${name} is not understood`);
    bound.set(wanted, value);
  }
  const unnamed = args.filter(({ name }) => !name);
  const values = names.map((name) => bound.get(name) ?? unnamed.shift()?.value);
  if (unnamed.length > 0) throw new Unread("a function has more arguments than are understood");
  return values;
}
