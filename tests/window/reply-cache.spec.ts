import { expect, test } from '@playwright/test'
import { ReplyCache } from '../../src/contract/ipc/reply-cache'

const reply = (key: string, weight: number) => ({ basis: { reads: null, key }, weight })
const only = (wanted: string) => (basis: { key: string }) => basis.key === wanted

test('the cache of replies drops the least recently used, whichever question it answers', () => {
  const cache = new ReplyCache<ReturnType<typeof reply>>(10, ({ weight }) => weight)
  cache.add('frame 0', reply('old', 3))
  cache.add('frame 0', reply('new', 1))
  cache.add('frame 0', reply('new', 3))
  cache.add('frame 1', reply('old', 4))
  const weights = () =>
    ['frame 0', 'frame 1'].flatMap((frame) => ['old', 'new'].map((key) => cache.peek(frame, only(key))?.weight))
  expect(weights()).toEqual([3, 3, 4, undefined])
  cache.get('frame 0', only('old'))
  cache.add('frame 1', reply('new', 2))
  expect(weights()).toEqual([3, undefined, 4, 2])
})
