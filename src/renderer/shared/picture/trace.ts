/** What is drawn during a drag: a line as wide as the brush, or a closed outline. */
export type Trace = 'brush' | 'outline'
