import { cpus } from 'node:os';
import { measureGrowth } from './growth.js';
import { compareWithPeers } from './peers.js';

const PARTS = { peers: compareWithPeers, growth: measureGrowth };
const asked = process.argv.slice(2);
if (asked.some((part) => !(part in PARTS)))
  throw new Error(`The parts of the benchmark are: ${Object.keys(PARTS).join(', ')}.`);

console.log(`Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0].model}`);
for (const part of asked.length > 0 ? asked : Object.keys(PARTS)) await PARTS[part]();
