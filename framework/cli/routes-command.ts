import type { Command } from './command.js';
import { ENTRY_HELP, loadRouters, timeoutOption } from './load-app.js';
import type { RouteSummary } from './router-summary.js';

const COLUMNS = ['method', 'path', 'handler', 'name', 'conditions'] as const;

export const routesCommand: Command = {
  name: 'routes',
  operand: '[entry]',
  summary: "Lists an app's routes, with their methods, handlers and conditions",
  details: `Paths are shown without the path that the router is mounted under.\n\n${ENTRY_HELP}`,
  options: { timeout: timeoutOption },
  run(entry, { timeout }) {
    const routers = loadRouters(entry, timeout?.at(-1));
    const heading = (index: number) => (routers.length > 1 ? `Router ${index + 1} of ${routers.length}\n` : '');
    console.log(routers.map(({ routes }, index) => heading(index) + tableOf(routes)).join('\n\n'));
    return 0;
  },
};

function tableOf(routes: readonly RouteSummary[]): string {
  if (routes.length === 0) return 'No routes.';
  const columns = COLUMNS.filter((column) => routes.some((route) => route[column] !== '')).map((column) => {
    const cells = [column.toUpperCase(), ...routes.map((route) => route[column])];
    const width = Math.max(...cells.map((cell) => cell.length));
    return cells.map((cell) => cell.padEnd(width));
  });
  const line = (row: number) => columns.map((cells) => cells[row]).join('  ');
  return Array.from({ length: routes.length + 1 }, (_line, row) => line(row).trimEnd()).join('\n');
}
