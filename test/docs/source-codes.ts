// Finds the codes of warnings and errors by where they go: into a parameter, a property or a variable named `code`.

import { dirname, relative } from 'node:path';
import ts from 'typescript';

export interface SourceCodes {
  /** Each code, with one place that gives it. */
  codes: Map<string, string>;
  /** The places where a code is computed in a way that does not show its values. */
  untraced: string[];
}

/** In the files that a tsconfig.json compiles. */
export function findCodes(configPath: string): SourceCodes {
  const root = dirname(configPath);
  const { config } = ts.readConfigFile(configPath, ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram(fileNames, options);
  const checker = program.getTypeChecker();
  const files = new Set(fileNames.map((name) => program.getSourceFile(name)));
  const found: SourceCodes = { codes: new Map(), untraced: [] };

  const isCode = (name?: ts.Node) =>
    name && (ts.isIdentifier(name) || ts.isStringLiteral(name)) && name.text === 'code';
  const namesCode = (node: ts.Node) => isCode(ts.isPropertyAccessExpression(node) ? node.name : node);

  /** What `node` puts into something named `code`. */
  function givenAsCode(node: ts.Node): ts.Expression | undefined {
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
      const declaration = checker.getResolvedSignature(node)?.declaration;
      if (!declaration || !files.has(declaration.getSourceFile())) return undefined;
      return node.arguments?.[declaration.parameters.findIndex(({ name }) => isCode(name))];
    }
    if (ts.isShorthandPropertyAssignment(node)) return isCode(node.name) ? node.name : undefined;
    if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken) {
      return namesCode(node.left) ? node.right : undefined;
    }
    const { name, initializer } = node as ts.VariableDeclaration;
    return isCode(name) ? initializer : undefined;
  }

  /** The strings that it can be, or undefined if they are not known. */
  function valuesOf(node: ts.Expression): string[] | undefined {
    if (ts.isConditionalExpression(node)) {
      const cases = [node.whenTrue, node.whenFalse].map(valuesOf);
      return cases.includes(undefined) ? undefined : cases.flat();
    }
    if (ts.isTemplateExpression(node)) {
      let texts = [node.head.text];
      for (const { expression, literal } of node.templateSpans) {
        const values = valuesOf(expression);
        if (!values?.length) return undefined;
        texts = texts.flatMap((text) => values.map((value) => text + value + literal.text));
      }
      return texts;
    }
    const type = checker.getTypeAtLocation(node);
    const strings = (type.isUnion() ? type.types : [type]).filter(
      ({ flags }) => flags & (ts.TypeFlags.StringLike | ts.TypeFlags.Any),
    );
    if (strings.every((each) => each.isStringLiteral())) return strings.map(({ value }) => value);
    // A code that is only handed on is found where it comes from.
    return namesCode(node) ? [] : undefined;
  }

  function visit(node: ts.Node): void {
    const given = givenAsCode(node);
    if (given) {
      const file = given.getSourceFile();
      const place = `${relative(root, file.fileName)}:${file.getLineAndCharacterOfPosition(given.getStart()).line + 1}`;
      const values = valuesOf(given);
      if (!values) found.untraced.push(place);
      for (const value of values ?? []) found.codes.set(value, place);
    }
    ts.forEachChild(node, visit);
  }

  files.forEach(visit);
  return found;
}
