import { expect, it } from 'vitest'
import { parseFrames, parseNumber, parsePercent, parseRate, parseSize } from '../../src/cli/input-parsers'

it.each([
  ['25', 25, 1],
  ['23.976', 24000, 1001],
  ['23.98', 24000, 1001],
  ['29.97', 30000, 1001],
  ['60000/1001', 60000, 1001],
  ['12.5', 12500, 1000],
])('the rate %s is %i/%i', (text, numerator, denominator) => {
  expect(parseRate(text)).toEqual({ numerator, denominator })
})

it('reads ranges, sizes and percentages', () => {
  expect([parseFrames('3-9'), parseFrames('4')]).toEqual([
    { first: 3, last: 9 },
    { first: 4, last: 4 },
  ])
  expect([parseSize('1024X768'), parsePercent('2.5%'), parseNumber('-34.5')]).toEqual([
    { width: 1024, height: 768 },
    2.5,
    -34.5,
  ])
})

it.each([
  [parseRate, ['0', '25/0', 'fast', '-1']],
  [parseFrames, ['9-3', '-1', '1-', 'a-b', '']],
  [parseNumber, ['', ' ', '1,5', 'Infinity', '2px']],
  [parsePercent, ['-1', '101']],
  [parseSize, ['0x5', '1024']],
] as const)('%o refuses %j', (parse, texts) => {
  for (const text of texts) expect(() => parse(text)).toThrow(/^Give /)
})
