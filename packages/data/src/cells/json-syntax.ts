import { parse, type ValueNode } from "@humanwhocodes/momoa";
import { InputError } from "@mvsk/linalg";
import { printable, quote } from "../words.ts";

/** Parses JSON with comments and trailing commas. It names the place of a fault, and refuses a key given twice. */
export function parseJson(name: string, text: string): unknown {
  try {
    return evaluate(name, parse(text, { mode: "jsonc", allowTrailingCommas: true }).body);
  } catch (cause) {
    if (cause instanceof InputError) throw cause;
    const { message, line, column } = cause as Error & { line?: number; column?: number };
    if (line === undefined) throw new InputError(`${name} is not JSON that can be read: ${printable(message)}.`);
    const reason = printable(message.replace(/\s*\(\d+:\d+\)$/, ""));
    throw new InputError(
      `${name}, line ${line}, column ${column}: this is not valid JSON. ${reason} Correct it there.`,
    );
  }
}

function evaluate(name: string, node: ValueNode): unknown {
  if (node.type === "Array") return node.elements.map((element) => evaluate(name, element.value));
  if (node.type !== "Object") return "value" in node ? node.value : null;
  const members = new Map<string, unknown>();
  for (const member of node.members) {
    const key = member.name.type === "String" ? member.name.value : member.name.name;
    if (members.has(key)) {
      throw new InputError(`${name}, line ${member.loc.start.line}: ${quote(key)} is given twice. Remove one.`);
    }
    members.set(key, evaluate(name, member.value));
  }
  return Object.fromEntries(members);
}
