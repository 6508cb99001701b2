/** What the Retouch view draws over a pixel. */
export const RegionCode = { None: 0, Mask: 1, Feather: 2, Take: 3, Avoid: 4 } as const
