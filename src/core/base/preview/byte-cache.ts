/** Keeps values up to a budget of bytes, dropping the least recently used. */
export class ByteCache<Value extends { readonly bytes: Uint8Array }> {
  private readonly values = new Map<string, Value>()
  private held = 0

  constructor(readonly budget: number) {}

  get bytes(): number {
    return this.held
  }

  /** Does not count as a use. */
  peek(key: string): Value | undefined {
    return this.values.get(key)
  }

  get(key: string): Value | undefined {
    const value = this.values.get(key)
    if (value) this.set(key, value)
    return value
  }

  set(key: string, value: Value): void {
    this.delete(key)
    this.values.set(key, value)
    this.held += value.bytes.byteLength
    for (const oldest of this.values.keys()) {
      if (this.held <= this.budget) return
      this.delete(oldest)
    }
  }

  clear(): void {
    this.values.clear()
    this.held = 0
  }

  private delete(key: string): void {
    this.held -= this.values.get(key)?.bytes.byteLength ?? 0
    this.values.delete(key)
  }
}
