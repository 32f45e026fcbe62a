import { isSafeMethod } from '../../http/cross-site.js';
import type { FeatureFactory, Stages } from '../../pipeline/feature.js';
import { callsOf } from '../../pipeline/route.js';
import { SetupError } from '../../setup-error.js';
import { EDIT_CONFLICTS, versionFields } from './edit-conflicts.js';
import { adapterOf, isEntity, loadEntity, saveEntity } from './loaded-entities.js';
import { watchSave } from './unheard-saves.js';

const load: Stages['load'] = async (attempt, input) => {
  if (!isEntity(input)) return undefined;
  // A link must not be able to change an entity, or what the form for it shows.
  return {
    value: await loadEntity(attempt, input),
    isOnlyShown: isSafeMethod(attempt.destination.method),
  };
};

/** Loads the entities of `@Data`, saves them, and catches edit conflicts. */
export const entities: FeatureFactory = (app) => ({
  compile(route) {
    const call = callsOf(route).find(({ inputs }) => inputs.some(isEntity));
    if (!call) return undefined;
    if (!app.options.data) {
      throw new SetupError(
        `${call.label}: @Data needs the \`data\` option, such as formbean({ data: typeormAdapter(dataSource) }).`,
      );
    }
    const identifies = (name: string) =>
      callsOf(route).some(({ inputs, fields }) =>
        inputs.filter(isEntity).some(({ argument, root }) => {
          const { id } = adapterOf(app).describe(argument.beanClass);
          const found = fields.find(name);
          return name === (argument.id ?? id) || (found?.root === root && found.steps.join('.') === id);
        }),
      );
    return { ...(call === route.handler && EDIT_CONFLICTS), load, identifies };
  },
  hiddenFields: versionFields,
  context: { save: (attempt) => (entity) => watchSave(attempt, saveEntity(attempt, entity)) },
});
