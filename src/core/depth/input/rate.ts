import type { Rate } from '../../../contract/project'

/** 25, 12.5 or 30000/1001. The rounded NTSC rates, such as 29.97, stand for the exact ones. */
export function rateOf(text: string): Rate | undefined {
  const fraction = /^([1-9]\d{0,8})\/([1-9]\d{0,8})$/.exec(text)
  if (fraction) return { numerator: Number(fraction[1]), denominator: Number(fraction[2]) }
  const value = /^\d{1,4}(\.\d+)?$/.test(text) ? Number(text) : 0
  if (value < 0.001) return undefined
  if (Number.isInteger(value)) return { numerator: value, denominator: 1 }
  const nominal = Math.round(value)
  if (nominal >= 15 && Math.abs(value - nominal / 1.001) < 0.005)
    return { numerator: nominal * 1000, denominator: 1001 }
  return { numerator: Math.round(value * 1000), denominator: 1000 }
}
