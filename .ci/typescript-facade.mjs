// Prints what would break a TypeScript program written against a release, and exits 1 if anything.
// Usage: node typescript-facade.mjs RELEASED_PACKAGE CURRENT_PACKAGE
//
// Assignability alone would miss a lost optional field or a narrowed parameter of a method, and
// would refuse any class with private fields. So this walks the facade's own types, and leaves the
// rest to the compiler.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const [released, current] = process.argv.slice(2);
const ts = createRequire(`${current}/`)("typescript");
const program = ts.createProgram([`${released}/src/index.ts`, `${current}/src/index.ts`], {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  typeRoots: [`${current}/node_modules/@types`],
  // The release borrows this build's generated code, which `buf breaking` answers for.
  rootDirs: [`${released}/src`, `${current}/src`],
});
const checker = program.getTypeChecker();
const seen = new Set();
const key = (was, now, input) => `${was.id} ${now.id} ${input}`;

function report(path, problem) {
  console.error(`${path}: ${problem}`);
  process.exitCode = 1;
}

const isOptional = (symbol) => Boolean(symbol.flags & ts.SymbolFlags.Optional);
const isReleased = (symbol) =>
  symbol?.declarations?.some((node) => node.getSourceFile().fileName.startsWith(`${released}/src`));
const isHidden = ({ name, valueDeclaration: node }) =>
  name.startsWith("#") || (node && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private);
const isOwn = (type) =>
  type.isIntersection()
    ? type.types.some(isOwn)
    : type.flags & ts.TypeFlags.Object &&
      (isReleased(type.symbol) || type.objectFlags & ts.ObjectFlags.Mapped);
const mayBeAbsent = (type) => type !== type.getNonNullableType();

/** A program gives an input to the SDK, so it may widen. Anything else it takes, so may narrow. */
function compare(path, was, now, input) {
  if (was === now || was.flags & ts.TypeFlags.Instantiable || seen.has(key(was, now, input)))
    return;
  seen.add(key(was, now, input));
  const [from, to] = input ? [was, now] : [now, was];
  const [old, fresh] = [was.getNonNullableType(), now.getNonNullableType()];

  if (mayBeAbsent(from) && !mayBeAbsent(to)) {
    report(path, input ? "must now be given" : "may now be absent");
  } else if (isOwn(old)) {
    if (old === was && fresh === now) compareMembers(path, was, now, input);
    else compare(path, old, fresh, input);
  } else if (old.target && old.target === fresh.target) {
    // Arrays, promises and generators.
    const [olds, freshes] = [old, fresh].map((type) => checker.getTypeArguments(type));
    olds.forEach((type, index) => compare(path, type, freshes[index], input));
  } else if (!checker.isTypeAssignableTo(from, to)) {
    report(path, `was ${checker.typeToString(was)}, now ${checker.typeToString(now)}`);
  }
}

function compareMembers(path, was, now, input) {
  for (const member of was.getProperties().filter((symbol) => !isHidden(symbol))) {
    const kept = now.getProperty(member.name);
    if (!kept || isHidden(kept)) report(`${path}.${member.name}`, "is gone");
    else compareSymbols(`${path}.${member.name}`, member, kept, input);
  }
  for (const member of input ? now.getProperties() : []) {
    if (!isOptional(member) && !was.getProperty(member.name)) {
      report(`${path}.${member.name}`, "is new and required");
    }
  }
  const [values, keptValues] = [was, now].map((type) => type.getStringIndexType());
  if (values && keptValues) compare(`${path}[]`, values, keptValues, input);
  else if (values) report(path, "can no longer be indexed");
  for (const kind of [ts.SignatureKind.Call, ts.SignatureKind.Construct]) {
    const kept = checker.getSignaturesOfType(now, kind);
    checker.getSignaturesOfType(was, kind).forEach((signature, index) => {
      if (kept[index]) compareSignatures(path, signature, kept[index], input);
      else report(path, "can no longer be called as it was");
    });
  }
}

function compareSignatures(path, was, now, input) {
  // A callback is an input whose parameters the SDK gives.
  const [caller, callee] = input ? [now, was] : [was, now];
  if (callee.minArgumentCount > caller.minArgumentCount) report(path, "needs more arguments");
  was.parameters.forEach((parameter, index) => {
    const kept = now.parameters[index];
    if (kept) compareSymbols(`${path}(${parameter.name})`, parameter, kept, !input);
    else report(`${path}(${parameter.name})`, "is gone");
  });
  compare(`${path}()`, was.getReturnType(), now.getReturnType(), input);
}

function compareSymbols(path, was, now, input) {
  compare(path, checker.getTypeOfSymbol(was), checker.getTypeOfSymbol(now), input);
}

function exportsOf(folder) {
  const index = checker.getSymbolAtLocation(program.getSourceFile(`${folder}/src/index.ts`));
  return new Map(checker.getExportsOfModule(index).map((symbol) => [symbol.name, symbol]));
}

const resolved = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
const isValue = (symbol) =>
  resolved(symbol).flags & ts.SymbolFlags.Value &&
  !symbol.declarations.some(ts.isTypeOnlyImportOrExportDeclaration);

// An import that is not found has the type `any`, with which everything is compatible.
const MODULE_NOT_FOUND = 2307;
for (const file of program.getSourceFiles().filter(({ symbol }) => isReleased(symbol))) {
  for (const { code, messageText } of program.getSemanticDiagnostics(file)) {
    if (code === MODULE_NOT_FOUND) report(file.fileName, messageText);
  }
}

const kept = exportsOf(current);
const types = [];
for (const [name, symbol] of exportsOf(released)) {
  if (!kept.has(name) || (isValue(symbol) && !isValue(kept.get(name)))) {
    report(name, "is no longer exported");
    continue;
  }
  const pair = [symbol, kept.get(name)].map(resolved);
  if (isValue(symbol)) compareSymbols(name, ...pair, false);
  else types.push([name, ...pair.map((one) => checker.getDeclaredTypeOfSymbol(one))]);
}
// The calls have shown by now which of the exported types are inputs.
for (const [name, was, now] of types) compare(name, was, now, seen.has(key(was, now, true)));

const [oldPaths, paths] = [released, current].map((folder) =>
  Object.keys(JSON.parse(readFileSync(`${folder}/package.json`, "utf8")).exports),
);
for (const path of oldPaths) {
  if (!paths.includes(path)) report(path, "is no longer among the package's exports");
}
