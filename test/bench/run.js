// Builds formbean and the contenders as for production, and runs the benchmark.
import { execFileSync, execSync } from 'node:child_process';
import { existsSync, symlinkSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('.', import.meta.url)));
const node = (...args) => execFileSync(process.execPath, args, { stdio: 'inherit' });

node('../../scripts/install-missing.js');
execSync('npm run --silent build', { cwd: '../..', stdio: 'inherit' });
if (!existsSync('node_modules/formbean')) symlinkSync('../../..', 'node_modules/formbean', 'junction');
node('../../node_modules/typescript/bin/tsc');
node('build/main.js', ...process.argv.slice(2));
