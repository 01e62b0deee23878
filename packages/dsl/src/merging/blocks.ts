// Merges a block, as it is written, into the inputs.
import { replaceWith, Reporter } from "../diagnostics/reporter.ts";
import { didYouMean, nearest } from "../diagnostics/suggest.ts";
import type { Block, Scope } from "../inputs/inputs.ts";
import { own } from "../schema/types.ts";
import { joined } from "../source/source.ts";
import { asName } from "../syntax/tokens.ts";
import type { Assignment, BlockStatement, Let, Name, Statement } from "../syntax/tree.ts";
import { openBlock, openMember, reportUnknown, setProperty, type Context } from "./setting.ts";

export interface BlockContext extends Context {
  declare(declaration: Let, outer: Scope | undefined, block?: string): Scope;
}

export function mergeBlock(parent: Block, statement: BlockStatement, context: BlockContext): void {
  const block = blockFor(parent, statement, context);
  if (!block) return;
  block.damaged ||= statement.damaged;
  block.braces = statement.braces;
  block.span = statement.head.at(-1)!.span;
  if (statement.label && block.path !== "site") {
    context.report.error(
      "syntax",
      statement.label.span,
      "Only `site` takes a title.",
      "Remove it, or make it a comment.",
      replaceWith({ ...statement.label.span, start: block.span.end }, ""),
    );
  }
  block.label = statement.label?.text ?? block.label;
  const inner = { ...context };
  for (const item of statement.body) {
    if (item.kind === "block") mergeBlock(block, item, inner);
    else if (item.kind === "assignment") assign(block, item, inner);
    else if (item.kind === "let") inner.scope = context.declare(item, inner.scope, block.path);
    else reportMisplaced(item, context);
  }
}

export function reportMisplaced(statement: Statement, { report }: Context): void {
  const keyword = { ...statement.span, end: statement.span.start + statement.kind.length };
  const home = statement.kind === "expect" ? "the top level or into a variant" : "the top level";
  report.error("misplaced", keyword, `\`${statement.kind}\` cannot stand inside this block.`, `Move it to ${home}.`);
}

function blockFor(parent: Block, statement: BlockStatement, context: Context): Block | undefined {
  const [first, second] = statement.head;
  const { members, blocks = {} } = parent.schema;
  const named = own(blocks, first.text);
  if (named && !second) return openBlock(parent, first, named, context);
  if (named?.members && !named.members.keyword)
    return openMember(openBlock(parent, first, named, context), second!, context);
  if (members && first.text === members.keyword && second) return openMember(parent, second, context);
  if (members && !members.keyword && !second) return openMember(parent, first, context);

  parent.damaged = true;
  const fault = second && (named || members) ? twoWordFault(parent, first, second) : headFault(parent, statement);
  if (fault) return void context.report.error(...fault);
  reportUnknown(parent, first, context.report, [], true);
  // Carry on in the block that was meant, so that nothing else is reported as missing.
  const meant = nearest(first.text, Object.keys(blocks));
  return meant && !second ? openBlock(parent, { ...first, text: meant }, blocks[meant]!, context) : undefined;
}

type Fault = Parameters<Reporter["error"]>;

/** Words a head of two words that fits no block here. */
function twoWordFault({ schema }: Block, first: Name, second: Name): Fault {
  if (own(schema.blocks, first.text)) {
    const [remedy, mended] =
      first.text === "site" ? ["Put its title in double quotes.", `"${second.text}"`] : ["Remove it.", ""];
    return ["syntax", second.span, `\`${first.text}\` takes no name.`, remedy, replaceWith(second.span, mended)];
  }
  const keyword = schema.members?.keyword;
  if (keyword)
    return [
      "unknown-name",
      first.span,
      `\`${first.text}\` is not a kind of block here.`,
      ...didYouMean(first, [keyword]),
    ];
  const span = joined(first.span, second.span);
  if (/^(component|task)$/i.test(first.text)) {
    const remedy = `Write \`${second.text} { … }\`.`;
    return ["syntax", span, "A block here starts with its name alone.", remedy, replaceWith(span, second.text)];
  }
  const fix = replaceWith(span, `${first.text}_${second.text}`);
  return ["syntax", span, "A name is one word.", "Join its words with `_`.", fix];
}

/** Words a head whose first word is known to be something else. Undefined where that word is simply unknown. */
function headFault({ schema, path }: Block, { head: [first], label }: BlockStatement): Fault | undefined {
  if (own(schema.properties, first.text))
    return ["wrong-type", first.span, `\`${first.text}\` is a property, not a block.`, `Write \`${first.text} = …\`.`];
  const keyword = schema.members?.keyword;
  if (keyword) {
    const name = first.text === keyword ? label && asName(label.text) : first.text;
    const written = `${keyword} ${name || "NAME"}`;
    const span = joined(first.span, (label ?? first).span);
    const fix = name ? replaceWith(span, written) : {};
    return ["syntax", span, `A block here starts with \`${keyword}\` and a name.`, `Write \`${written} { … }\`.`, fix];
  }
  if (path !== "" || !nearest(first.text, ["variant", "scenario", "case"])) return undefined;
  const fix = label ? replaceWith(first.span, "variant") : {};
  return ["syntax", first.span, "A variant starts with `variant` and its name.", 'Write `variant "name" { … }`.', fix];
}

function assign(block: Block, { target, value }: Assignment, context: Context): void {
  let holder = block;
  for (const step of target.steps.slice(0, -1)) {
    const schema = own(holder.schema.blocks, step.text);
    if (step.bracketed || !(schema || holder.schema.members)) {
      block.damaged = true;
      return context.report.error(
        "misplaced",
        target.span,
        "A change to another block cannot stand here.",
        "Move it to the top level, or into a variant.",
      );
    }
    holder = schema ? openBlock(holder, step, schema, context) : openMember(holder, step, context);
  }
  setProperty(holder, target.steps.at(-1)!, value, context);
}
