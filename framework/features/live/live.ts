import type { FeatureFactory, Stages } from '../../pipeline/feature.js';
import { diverted } from '../../pipeline/outcome.js';
import type { Visit } from '../../pipeline/visit.js';
import { json } from '../../results/results.js';
import { problemText } from '../../validation/problem.js';

const isCheck = ({ req }: Visit) => req.headers['formbean-check'] !== undefined;

const STAGES: Stages = {
  bind({ visit, form }, next) {
    if (isCheck(visit)) form.keepsBlankRows = true;
    return next();
  },

  handle(attempt, next) {
    const { visit, form } = attempt;
    if (!isCheck(visit)) return next();
    const problems = form.field(attempt.param('_check') ?? '').errorsOf(true);
    // The label is the visitor's to send, and is repeated in each of thousands of errors.
    const label = attempt.param('_label')?.slice(0, 256);
    const texts = problems.map((problem) => problemText(problem, visit.locale, label));
    return diverted(json({ error: [...new Set(texts)].join(' ') }).header('Cache-Control', 'no-store'));
  },
};

/** Answers the script of `<Form live>` with one field's errors, after the guards and the rules and before the handler. */
export const live: FeatureFactory = () => ({
  compile: () => STAGES,

  claim(visit, destination, matches) {
    if (!isCheck(visit)) return undefined;
    const name = visit.param('_check', destination) ?? '';
    const withField = matches.filter(({ route: { fields } }) => fields.find(fields.qualify(name)));
    const drawing = withField.filter(({ route }) => route.canRedraw);
    return [drawing, withField].find((routes) => routes.length > 0) ?? [...matches];
  },
});
