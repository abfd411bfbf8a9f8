// Compares a release's report of the public surface with the built package.
import ts from 'typescript';

/** The names that a report lists for each entry point, and the declarations of all of them. */
function readReport(report: string): { names: Map<string, string[]>; declarations: Map<string, ts.Statement[]> } {
  const names = new Map<string, string[]>();
  const declarations = new Map<string, ts.Statement[]>();
  for (const section of report.split(/^## /m).slice(1)) {
    const code = /```typescript\n(.*?)```/s.exec(section)?.[1] ?? '';
    const listed = /^From the entry points above: (.*)\.$/m.exec(section)?.[1].split(', ') ?? [];
    for (const statement of ts.createSourceFile('report.d.ts', code, ts.ScriptTarget.Latest, true).statements) {
      const named = ts.isVariableStatement(statement) ? statement.declarationList.declarations[0] : statement;
      const name = ts.getNameOfDeclaration(named as ts.Declaration)?.getText() ?? '';
      declarations.set(name, [...(declarations.get(name) ?? []), statement]);
      listed.push(name);
    }
    const entry = section.slice(0, section.indexOf('\n'));
    if (entry !== 'Not exported') names.set(entry, [...new Set(listed)]);
  }
  return { names, declarations };
}

/**
 * What `report` promises and the package lacks: names, members (which may now be inherited), parameters, and the
 * strings of a union. `typesOf` gives an entry point's file of declarations.
 */
export function findMissing(
  report: string,
  typesOf: (entry: string) => string,
): { missing: string[]; checked: number } {
  const { names, declarations } = readReport(report);
  const options = { module: ts.ModuleKind.NodeNext, strict: true, lib: ['lib.es2023.d.ts'], types: ['node'] };
  const program = ts.createProgram([...names.keys()].map(typesOf), options);
  const checker = program.getTypeChecker();
  const missing = new Set<string>();
  let checked = 0;
  const expect = (holds: unknown, what: string): void => {
    checked++;
    if (!holds) missing.add(what);
  };

  /** Some signature must still take as many arguments, and as few. */
  function checkCall(old: ts.SignatureDeclaration, signatures: readonly ts.Signature[], name: string): void {
    const required = (list: readonly ts.ParameterDeclaration[]): number =>
      list.filter((one) => !one.questionToken && !one.dotDotDotToken).length;
    const takes = ({ declaration }: ts.Signature): boolean => {
      const parameters = (declaration as ts.SignatureDeclaration | undefined)?.parameters ?? [];
      const most = parameters.some((one) => one.dotDotDotToken) ? Number.POSITIVE_INFINITY : parameters.length;
      return most >= old.parameters.length && required(parameters) <= required(old.parameters);
    };
    expect(signatures.some(takes), `${name}(${old.parameters.map((one) => one.name.getText()).join(', ')})`);
  }

  function checkMember(symbol: ts.Symbol, member: ts.ClassElement | ts.TypeElement): void {
    const flags = ts.getCombinedModifierFlags(member);
    if (flags & ts.ModifierFlags.NonPublicAccessibilityModifier) return;
    if (ts.isConstructorDeclaration(member)) {
      checkCall(member, checker.getTypeOfSymbol(symbol).getConstructSignatures(), `new ${symbol.name}`);
    }
    if (!member.name) return;
    const name = member.name.getText().replace(/^['"]|['"]$/g, '');
    const isStatic = flags & ts.ModifierFlags.Static;
    const type = isStatic ? checker.getTypeOfSymbol(symbol) : checker.getDeclaredTypeOfSymbol(symbol);
    const found = checker
      .getPropertiesOfType(type)
      .find((one) => checker.symbolToString(one).replaceAll('"', '') === name);
    expect(found, `${symbol.name}.${name}`);
    if (found && (ts.isMethodDeclaration(member) || ts.isMethodSignature(member))) {
      const signatures = checker.getTypeOfSymbol(found).getNonNullableType().getCallSignatures();
      checkCall(member, signatures, `${symbol.name}.${name}`);
    }
    if (found && ts.isSetAccessor(member)) {
      const isWritable = found.flags & (ts.SymbolFlags.SetAccessor | ts.SymbolFlags.Property);
      expect(isWritable, `the setter of ${symbol.name}.${name}`);
    }
  }

  function checkDeclaration(symbol: ts.Symbol, old: ts.Statement, isOwn = true): void {
    if (ts.isClassDeclaration(old) || ts.isInterfaceDeclaration(old)) {
      for (const member of old.members) {
        if (isOwn || !ts.isConstructorDeclaration(member)) checkMember(symbol, member);
      }
      const bases = old.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types ?? [];
      for (const base of bases.flatMap(({ expression }) => declarations.get(expression.getText()) ?? [])) {
        checkDeclaration(symbol, base, false);
      }
    } else if (ts.isFunctionDeclaration(old)) {
      checkCall(old, checker.getTypeOfSymbol(symbol).getCallSignatures(), symbol.name);
    } else if (ts.isTypeAliasDeclaration(old) && ts.isUnionTypeNode(old.type)) {
      for (const part of old.type.types) {
        if (!ts.isLiteralTypeNode(part) || !ts.isStringLiteral(part.literal)) continue;
        const literal = checker.getStringLiteralType(part.literal.text);
        expect(
          checker.isTypeAssignableTo(literal, checker.getDeclaredTypeOfSymbol(symbol)),
          `${part.getText()} in ${symbol.name}`,
        );
      }
    }
  }

  for (const [entry, listed] of names) {
    const source = program.getSourceFile(typesOf(entry));
    const module = source && checker.getSymbolAtLocation(source);
    const exported = new Map(module ? checker.getExportsOfModule(module).map((symbol) => [symbol.name, symbol]) : []);
    for (const name of listed) {
      const found = exported.get(name);
      expect(found, `${name} in ${entry}`);
      if (!found) continue;
      const symbol = found.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(found) : found;
      for (const old of declarations.get(name) ?? []) checkDeclaration(symbol, old);
    }
  }
  return { missing: [...missing], checked };
}
