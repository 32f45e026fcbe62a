/**
 * The released commits, oldest first. Add a line for each release, and never take one away.
 * Every test in this folder runs for each of them, so `app/` may use only what the oldest offers.
 */
export const RELEASES = [
  '6a5d79dc021d3feaf4265bdb1bc3959abd1ddbde', // Format version 1
];
