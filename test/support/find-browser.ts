import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The executable that the environment variable `setting` names, else the first of `names` on PATH. */
export function findBrowser(setting: string, names: string[]): string {
  const { [setting]: chosen, PATH = '' } = process.env;
  const onPath = (name: string) => PATH.split(delimiter).map((folder) => join(folder, name));
  const found = (chosen ? [...onPath(chosen), chosen] : names.flatMap(onPath)).find(isExecutable);
  if (found) return found;
  throw new Error(
    chosen
      ? `${setting} is set to '${chosen}', which is not an executable.`
      : `The browser tests need one of ${names.join(', ')}. Put it on PATH, or set ${setting} to its executable.`,
  );
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
