/** Every kind of value that a session promises to give back as itself. */
export const SAMPLES = {
  text: 'Grüße, 世界 🫘',
  number: -1.5,
  flag: false,
  nothing: null,
  plain: { list: [1, 'two', [3]], likeATag: ['date', 5] },
  date: new Date('2030-01-01T00:00:00Z'),
  deepDates: { visits: [{ at: new Date(5) }] },
  bigint: 2n ** 70n,
  map: new Map([[1, new Date(7)]]),
  set: new Set(['a', 2n]),
  buffer: Buffer.from([0, 255, 128]),
};
