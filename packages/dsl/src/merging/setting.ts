// Opens a block or sets a property, by the rules for repeats and alternatives.
import { SCHEMA } from "../blocks/index.ts";
import { replaceWith, type Reporter } from "../diagnostics/reporter.ts";
import { didYouMean, listed, nearest } from "../diagnostics/suggest.ts";
import { Block, findLet, type Scope } from "../inputs/inputs.ts";
import { namesIn, own, propertyOf, type BlockSchema } from "../schema/types.ts";
import { textAfter } from "../source/source.ts";
import { wordOf, type Expr, type Name } from "../syntax/tree.ts";

export interface Context {
  report: Reporter;
  layer: object;
  scope?: Scope;
}

export const isNone = (value: Expr, scope?: Scope): boolean => wordOf(value) === "none" && !findLet(scope, "none");

export function openBlock(parent: Block, name: Name, schema: BlockSchema, context: Context): Block {
  let block = parent.blocks.get(name.text);
  if (!block) {
    block = new Block(schema, name.text, parent.pathOf(name.text), name.span);
    block.layer = context.layer;
    dropAlternatives(parent, name, context);
    parent.blocks.set(name.text, block);
  }
  return block;
}

export function openMember(parent: Block, name: Name, context: Context): Block {
  const property = own(parent.schema.properties, name.text);
  if (property && !property.shadowable) {
    const message = `\`${name.text}\` cannot name ${parent.schema.members!.schema.title}: \`${parent.pathOf(name.text)}\` would mean two things.`;
    context.report.error(
      "name-clash",
      name.span,
      message,
      `Choose another name. To set the property, write \`${name.text} = …\`.`,
    );
    parent.damaged = true;
    return Object.assign(new Block(parent.schema.members!.schema, name.text, "", name.span), { damaged: true });
  }
  return openBlock(parent, name, parent.schema.members!.schema, context);
}

export function setProperty(block: Block, name: Name, expr: Expr, context: Context): void {
  const { report, layer, scope } = context;
  const property = propertyOf(block.schema, name.text);
  const isBlock = block.blocks.has(name.text) || own(block.schema.blocks, name.text) !== undefined;
  const earlier = block.bindings.get(name.text);
  if (isNone(expr, scope) && (property || isBlock) && earlier?.layer !== layer) {
    block.bindings.delete(name.text);
    block.blocks.delete(name.text);
    return;
  }
  if (!property) {
    block.damaged = true;
    if (!isBlock) return reportUnknown(block, name, report);
    return report.error(
      "wrong-type",
      name.span,
      `\`${name.text}\` is a block, and has no value of its own.`,
      `Write \`${name.text} { … }\`, set one of its properties, or remove it with \`none\`.`,
    );
  }
  if (earlier?.layer === layer) {
    const related = [{ span: earlier.span, message: "It is first set here." }];
    return report.error(
      "duplicate",
      name.span,
      `\`${name.text}\` is set twice in one file.`,
      "Remove one of them, or put the second in a variant.",
      { related },
    );
  }
  dropAlternatives(block, name, context);
  block.bindings.set(name.text, {
    path: block.pathOf(name.text),
    name: name.text,
    property,
    expr,
    span: name.span,
    scope,
    previous: block.binding(name.text),
    inDamagedBlock: block.damaged,
    layer,
  });
}

function dropAlternatives(block: Block, name: Name, { report, layer }: Context): void {
  const inherited = (other: string) => block.has(other) && block.bindings.get(other)?.layer !== layer;
  for (const rivals of block.schema.alternatives ?? []) {
    const chosen = rivals.find(([first]) => first === name.text);
    for (const rival of chosen ? rivals.filter((other) => other !== chosen) : []) {
      const leader = block.bindings.get(rival[0]!) ?? block.blocks.get(rival[0]!);
      if (leader?.layer === layer) {
        const related = [{ span: leader.span, message: `\`${rival[0]}\` is given here.` }];
        report.error(
          "alternatives",
          name.span,
          `\`${name.text}\` and \`${rival[0]}\` are alternatives, and both are given.`,
          "Remove one of them.",
          { related },
        );
        block.damaged = true;
      } else if (leader && rival.includes("technicians") && inherited("technicians")) {
        const message = `\`${name.text}\` replaces \`${rival[0]}\`, so the technicians and their labour are dropped too.`;
        report.warn(
          "unused",
          name.span,
          message,
          `Change \`${rival[0]}\` instead, or set \`technicians = none\` first.`,
        );
      }
      // What this file has written stays, to be found at odds with the choice, in whichever order they come.
      const drops = (other: string) => !chosen!.includes(other) && (leader?.layer === layer || inherited(other));
      for (const dropped of leader ? rival.filter(drops) : []) {
        block.bindings.delete(dropped);
        block.blocks.delete(dropped);
      }
    }
  }
}

/** The blocks that have a property or block of this name. */
function ownersOf(name: string, schema = SCHEMA, path = ""): string[] {
  const inner = Object.entries(schema.blocks ?? {}).flatMap(([key, block]) =>
    ownersOf(name, block, path ? `${path}.${key}` : key),
  );
  const members =
    schema.members && !schema.members.keyword ? ownersOf(name, schema.members.schema, `${path}.NAME`) : [];
  return [...(namesIn(schema).includes(name) ? [path] : []), ...inner, ...members];
}

/** The blocks that have a property or block of this name, or a member that the user has called so. */
export const ownersIn = (root: Block, name: string): string[] => [
  ...[...root.blocks.values()]
    .filter((block) => block.schema.members && block.blocks.has(name))
    .map(({ path }) => path),
  ...ownersOf(name),
];

/** How far after a name its `.` or `=` is sought. */
const LOOK_AHEAD = 40;

/** `asBlock` is true where the name is written as a block's, before `{` or `.`. */
export function reportUnknown(
  block: Block,
  name: Name,
  report: Reporter,
  others: string[] = [],
  asBlock = false,
): void {
  const names = [...new Set([...namesIn(block.schema), ...block.blocks.keys(), ...others])];
  const owners = block.path === "" ? ownersIn(block, name.text) : ownersOf(name.text);
  const near = nearest(name.text, names);
  const misspelt = near?.toLowerCase() === name.text.toLowerCase() || (asBlock && own(block.schema.blocks, near ?? ""));
  const message = `\`${name.text}\` is not ${block.path === "" ? "known here" : `a part of ${block.schema.title}`}.`;
  if (owners.length === 0 || misspelt)
    return report.error("unknown-name", name.span, message, ...didYouMean(name, names));
  if (owners[0] === "")
    return report.error("unknown-name", name.span, message, "It is a block of its own: close this one first.");
  // At the top level and in a variant, the whole path does as well as the block.
  const isChange = block.path === "" && /^\s*[.=]/.test(textAfter(name.span.source, name.span.end, LOOK_AHEAD));
  const paths = isChange
    ? owners.filter((owner) => !owner.includes("NAME")).map((owner) => `${owner}.${name.text}`)
    : [];
  const remedy = paths.length > 0 ? `Write ${listed(paths, "or")}.` : `It belongs in ${listed(owners, "or")}.`;
  report.error("unknown-name", name.span, message, remedy, replaceWith(name.span, ...paths));
}
