import type { Basis } from './requests/basis'

export type Holds = (basis: Basis) => boolean

/** Keeps replies to each question from any number of projects, up to a budget, dropping the least recently used. */
export class ReplyCache<Reply extends { readonly basis: Basis }> {
  private readonly byQuestion = new Map<string, Reply[]>()
  /** In order of last use. */
  private readonly questions = new Map<Reply, string>()
  private weight = 0

  constructor(
    private readonly budget: number,
    private readonly weigh: (reply: Reply) => number,
  ) {}

  /** Does not count as a use. */
  peek(question: string, holds: Holds): Reply | undefined {
    return this.byQuestion.get(question)?.findLast(({ basis }) => holds(basis))
  }

  get(question: string, holds: Holds): Reply | undefined {
    const reply = this.peek(question, holds)
    if (reply && this.questions.delete(reply)) this.questions.set(reply, question)
    return reply
  }

  /** It replaces a reply of the same basis. */
  add(question: string, reply: Reply): void {
    const replaced = this.peek(question, ({ key }) => key === reply.basis.key)
    if (replaced) this.drop(replaced, question)
    this.byQuestion.set(question, [...(this.byQuestion.get(question) ?? []), reply])
    this.questions.set(reply, question)
    this.weight += this.weigh(reply)
    for (const [oldest, asked] of this.questions) {
      if (this.weight <= this.budget) return
      this.drop(oldest, asked)
    }
  }

  clear(): void {
    this.byQuestion.clear()
    this.questions.clear()
    this.weight = 0
  }

  private drop(reply: Reply, question: string): void {
    const others = this.byQuestion.get(question)!.filter((each) => each !== reply)
    if (others.length > 0) this.byQuestion.set(question, others)
    else this.byQuestion.delete(question)
    this.questions.delete(reply)
    this.weight -= this.weigh(reply)
  }
}
