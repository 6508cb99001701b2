import { InputError } from '../../core/base/input-error'

/** The message does not repeat the text, which may hold a password. */
export function parseRedisUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined
  const isPlain = url && /^(\/\d*)?$/.test(url.pathname) && url.search + url.hash === ''
  if (isPlain && /^rediss?:$/.test(url.protocol) && url.hostname !== '' && !/%(?![0-9a-f]{2})/i.test(url.href))
    return url
  throw new InputError(
    'The address of Redis is not a URL like redis://:PASSWORD@HOST:6379, or rediss://… for TLS. ' +
      'In a password, write / ? # and % as %2F %3F %23 and %25.',
  )
}
