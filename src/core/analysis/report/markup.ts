/** HTML or SVG that is safe to insert. Anything else given to `html` is text. */
export class Markup {
  constructor(readonly source: string) {}
}

type Content = Markup | string | number | false | readonly Content[]

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source
  if (typeof content === 'object') return content.map(sourceOf).join('')
  if (content === false) return ''
  return String(content).replace(/[&<>"']/g, (character: string): string => `&#${character.charCodeAt(0)};`)
}

export function html(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(String.raw({ raw: parts }, ...contents.map(sourceOf)))
}
