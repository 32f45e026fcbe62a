import { ProblemIndex } from '../page/problem-index.js';
import { json } from '../results/results.js';
import { problemText } from '../validation/problem.js';
import type { Feature } from './feature.js';

/** Answers the script of `<Form live>` with one field's errors, after the guards and the rules and before the handler. */
export const liveCheck: Feature = (exchange) => {
  if (exchange.req.headers['formbean-check'] === undefined) return undefined;
  return {
    posted() {
      exchange.submission.keepsBlankRows = true;
    },
    validated() {
      const problems = new ProblemIndex(exchange.errors.list).of(
        exchange.qualify(exchange.field('_check') ?? ''),
        true,
      );
      // The label is the visitor's to send, and is repeated in each of thousands of errors.
      const label = exchange.field('_label')?.slice(0, 256);
      const texts = problems.map((problem) => problemText(problem, exchange.locale, label));
      return json({ error: [...new Set(texts)].join(' ') }).header('Cache-Control', 'no-store');
    },
  };
};
