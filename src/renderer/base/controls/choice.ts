export interface Choice<Value = string> {
  readonly value: Value
  readonly label: string
}

export function choicesOf(named: readonly { readonly name: string; readonly label: string }[]): Choice[] {
  return named.map(({ name, label }: (typeof named)[number]): Choice => ({ value: name, label }))
}
