import { defaultTheme } from './default-theme.js';
import type { Theme, ThemeClasses } from './theme.js';

/**
 * Makes a theme from another by replacing its field template, some of its classes, or both.
 * @example const theme = defineTheme({ Field: (p) => <div id={p.id} class={p.class}>{p.label}{p.error}{p.control}</div> })
 */
export function defineTheme(
  changes: Partial<Omit<Theme, 'classes'>> & { classes?: Partial<ThemeClasses> },
  base: Theme = defaultTheme,
): Theme {
  return { ...base, ...changes, classes: { ...base.classes, ...changes.classes } };
}
