const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 7);
export const WARM_UP = { seconds: Number(process.env.BENCH_WARM_UP ?? 10) };
export const TURN = { seconds: Number(process.env.BENCH_TURN ?? 2) };

/** Measures each contender once a round, starting with another each time. Gives each one's figures, round by round. */
export async function inTurns(names, measure) {
  const figures = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < ROUNDS; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const name = names[(round + turn) % names.length];
      figures[name].push(await measure(name));
    }
  }
  return figures;
}

export function median(figures) {
  const sorted = figures.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Each figure is divided by the other's of the same round, so that a slow minute of the machine cancels out. */
export const ratios = (figures, others) => figures.map((figure, round) => figure / others[round]);

/** The median, and in brackets the lowest and the highest. */
export function spread(figures, write = (figure) => `${figure.toFixed(2)}×`) {
  return `${write(median(figures))} (${write(Math.min(...figures))} to ${write(Math.max(...figures))})`;
}

export function printTable(head, rows) {
  console.log(`\n${[head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')}`);
}
