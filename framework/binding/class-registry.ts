interface Named {
  readonly name: string;
}

const byName = new Map<string, Named[]>();

/**
 * Gives the name under which a class's instances are stored in a session. Classes of one name are told apart by the
 * order in which they were declared, which is the same in every process of an app.
 */
export function registerClass(owner: Named): string {
  const namesakes = byName.get(owner.name) ?? [];
  if (!namesakes.includes(owner)) byName.set(owner.name, [...namesakes, owner]);
  const index = byName.get(owner.name)?.indexOf(owner);
  return index ? `${owner.name}#${index}` : owner.name;
}

export function findClass(storedName: string): object | undefined {
  const [name = '', index = 0] = storedName.split('#');
  return byName.get(name)?.[Number(index)];
}
