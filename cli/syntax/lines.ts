/** Works out a line and a column from an offset, as the parser counts them. */
export interface Position {
  line: number
  column: number
}

export class Lines {
  #starts?: number[]

  constructor(private code: string) {}

  at(offset: number): Position {
    const starts = (this.#starts ??= this.#findStarts())
    let [low, high] = [0, starts.length - 1]
    while (low < high) {
      const middle = Math.ceil((low + high) / 2)
      if (starts[middle]! <= offset) low = middle
      else high = middle - 1
    }
    return { line: low + 1, column: offset - starts[low]! }
  }

  #findStarts(): number[] {
    const starts = [0]
    for (const end = /\r\n?|[\n\u2028\u2029]/g; end.test(this.code);) starts.push(end.lastIndex)
    return starts
  }
}
