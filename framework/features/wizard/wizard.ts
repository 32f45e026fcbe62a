import { markName } from '../../binding/posted.js';
import type { Attempt } from '../../pipeline/attempt.js';
import type { FeatureFactory } from '../../pipeline/feature.js';
import { WizardRequest } from './wizard-request.js';
import { placeOf } from './wizard-routes.js';

export { Wizard } from './wizard-routes.js';

const STEP = markName('step', '');

const requests = new WeakMap<Attempt, WizardRequest>();
const requestOf = (attempt: Attempt) => requests.get(attempt) as WizardRequest;

/** Leads through the steps of a `@Wizard`. The id of the run stands in the URL, so each tab has its own. */
export const wizard: FeatureFactory = () => ({
  compile(route) {
    const place = placeOf(route);
    if (!place) return undefined;
    return {
      admit(attempt, next) {
        requests.set(attempt, new WizardRequest(attempt, place));
        return requestOf(attempt).admit(next);
      },
      async bind({ form }, next) {
        form.marks.set(STEP, [String((place.step ?? 0) + 1), String(place.steps.length)]);
        const outcome = await next();
        if (outcome.kind === 'handled') form.marks.delete(STEP);
        return outcome;
      },
      validate: (attempt, next) => requestOf(attempt).validate(next),
      handle: (attempt, next) => requestOf(attempt).handle(next),
      call: (attempt, next) => requestOf(attempt).call(next),
    };
  },
});
