import { Posted } from '../../binding/posted.js';
import type { Visit } from '../../pipeline/visit.js';
import type { WizardPlace } from './wizard-routes.js';

/** What was posted for a field, without its files, as JSON. */
export interface StoredPosted {
  readonly values: string[];
  readonly source: Posted['source'];
  readonly marks: Posted['marks'];
  readonly children: [string, StoredPosted][];
}

/** One pass through a wizard, in one tab. */
export interface Run {
  /** How many steps, from the first, have passed their rules since they were last changed. */
  passed: number;
  /** By the bean's property. The text is kept as it was typed, since it may be wrong. */
  readonly typed: Record<string, StoredPosted | undefined>;
}

interface StoredRun {
  readonly id: string;
  readonly expires: number;
  /** The run is encrypted whole, since a secret may be among what was typed. */
  readonly sealed: string;
}

const MOST_RUNS = 10;

export function storePosted({ values, source, marks, children }: Posted): StoredPosted {
  return {
    values: values.filter((value) => typeof value === 'string'),
    source,
    marks,
    children: [...(children ?? [])].map(([key, child]) => [key, storePosted(child)]),
  };
}

export function restorePosted({ values, source, marks, children }: StoredPosted): Posted {
  const restored =
    children.length > 0 ? new Map(children.map(([key, child]) => [key, restorePosted(child)])) : undefined;
  return Object.assign(new Posted(), {
    values: [...values],
    source,
    marks: structuredClone(marks),
    children: restored,
  });
}

const liveRuns = ({ session }: Visit) =>
  (session.read<StoredRun[]>('wizards') ?? []).filter(({ expires }) => expires > Date.now());

const purposeOf = ({ path }: WizardPlace) => `wizard ${path}`;

export function readRun(visit: Visit, place: WizardPlace, id: string): Run | undefined {
  const stored = liveRuns(visit).find((run) => run.id === id);
  return stored && visit.app.sealer.open<Run>(purposeOf(place), stored.sealed);
}

/** Stores a run for its wizard's lifetime, or removes it. */
export function writeRun(visit: Visit, place: WizardPlace, id: string, run: Run | undefined): void {
  const runs = liveRuns(visit).filter((each) => each.id !== id);
  if (run)
    runs.push({ id, expires: Date.now() + place.lifetime, sealed: visit.app.sealer.seal(purposeOf(place), run) });
  visit.session.write('wizards', runs.length > 0 ? runs.slice(-MOST_RUNS) : undefined);
}
