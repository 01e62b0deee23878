// The declared types of `owt/core` and `owt/dsl`, set against those that a release recorded.
import ts from "typescript";
import { broken, gather } from "./facts.js";

/** Each way in which a program that compiled against the recorded file would not compile against the current one. */
export function typeBreaks(recordedFile, currentFile) {
  const options = { strict: true, types: [], lib: ["lib.es5.d.ts"] };
  const program = ts.createProgram([recordedFile, currentFile], options);
  const checker = program.getTypeChecker();
  const [before, after] = [recordedFile, currentFile].map((file) => exportsOf(checker, program.getSourceFile(file)));

  // Assignability alone would miss the loss of an optional property.
  const lost = broken(gather(membersOf(checker, before)), gather(membersOf(checker, after)));
  const changed = [...before].flatMap(([name, { type, isValue }]) => {
    const current = after.get(name)?.type;
    const fits = !isValue || !current || checker.isTypeAssignableTo(current, type);
    return fits ? [] : `${name} no longer takes or gives the same types`;
  });
  return [...lost, ...changed];
}

function exportsOf(checker, file) {
  const entries = checker.getExportsOfModule(checker.getSymbolAtLocation(file)).map((exported) => {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    const isValue = Boolean(symbol.flags & ts.SymbolFlags.Value);
    const type = isValue ? checker.getTypeOfSymbol(symbol) : checker.getDeclaredTypeOfSymbol(symbol);
    return [exported.name, { type, isValue }];
  });
  return new Map(entries);
}

function* membersOf(checker, exports) {
  for (const [name, { type }] of exports) {
    yield ["exports", name];
    const objects = (type.isUnion() ? type.types : [type]).filter(({ flags }) => flags & ts.TypeFlags.StructuredType);
    for (const member of objects.flatMap((object) => checker.getPropertiesOfType(object))) yield [name, member.name];
  }
}
