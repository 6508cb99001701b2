import typescript from 'typescript-eslint'

const DECORATOR = /@(inline|lazy|unsafe|unmanaged|final)\b/g

/** TypeScript's parser, blind to the decorators that AssemblyScript allows on functions and variables. */
export const assemblyScriptParser = {
  meta: { name: 'assemblyscript-parser', version: '1' },
  parseForESLint: (text, options) =>
    typescript.parser.parseForESLint(
      text.replace(DECORATOR, (decorator) => ' '.repeat(decorator.length)),
      options,
    ),
}
