// `npm run docs` runs this file with --update, which writes the reference pages.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, it, vi } from 'vitest'
import { commandLinePage } from '../../scripts/reference/command-line'
import { formatsPage } from '../../scripts/reference/formats'
import { keysPage } from '../../scripts/reference/keys'
import { anchorOf } from '../../scripts/reference/markdown'
import { projectFilePage } from '../../scripts/reference/project-file'

// The list of actions belongs to a page, on a system that is no Mac.
vi.hoisted(() => vi.stubGlobal('navigator', { platform: 'Linux' }))
vi.mock('../../src/renderer/base/ipc/main', () => ({ callMain: () => new Promise(() => {}), onMain: () => {} }))

it.each([
  ['command-line', commandLinePage],
  ['keys', keysPage],
  ['formats', formatsPage],
  ['project-file', projectFilePage],
])('docs/reference/%s.md is as the code says; if not, run "npm run docs"', (name, write) =>
  expect(write()).toMatchFileSnapshot(`../../docs/reference/${name}.md`),
)

const proseOf = (path: string) => readFileSync(path, 'utf8').replace(/^```[^]*?^```/gm, '')

function anchorsIn(path: string) {
  const headings = [...proseOf(path).matchAll(/^#+ (.*)/gm)]
  const anchors = headings.map(([, heading]) => anchorOf(heading.replace(/\[(.*?)\]\(.*?\)/g, '$1').trim()))
  return anchors.map((anchor, at) => {
    const earlier = anchors.slice(0, at).filter((other) => other === anchor).length
    return earlier > 0 ? `${anchor}-${earlier}` : anchor
  })
}

it('every relative link and anchor in the README and the docs leads somewhere', () => {
  const docs = readdirSync('docs', { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.md'))
  const links = ['README.md', ...docs.map((name) => join('docs', name))].flatMap((page) =>
    [
      ...proseOf(page)
        .replace(/`[^`\n]*`/g, '')
        .matchAll(/(?:\]\(|\b(?:src|href)=")(?![a-z]+:)([^)"\s]+)/g),
    ].map(([, link]) => ({ page, link })),
  )
  const broken = links.filter(({ page, link }) => {
    const [file, anchor] = link.split('#')
    const target = file ? join(dirname(page), decodeURI(file)) : page
    return !existsSync(target) || (anchor && target.endsWith('.md') && !anchorsIn(target).includes(anchor))
  })
  expect(links.length).toBeGreaterThan(100)
  expect(broken).toEqual([])
})
