import session from 'express-session';

/** A session store that shows what it holds, counts its writes and may take its time over them. */
export class WatchedStore extends session.Store {
  sessions = new Map();
  writes = [];

  constructor(readonly delay = 0) {
    super();
  }

  get(id, done) {
    setImmediate(() => done(null, JSON.parse(this.sessions.get(id) ?? 'null')));
  }

  set(id, data, done) {
    const text = JSON.stringify(data);
    this.writes.push(text);
    setTimeout(() => {
      this.sessions.set(id, text);
      done?.();
    }, this.delay);
  }

  destroy(id, done) {
    this.sessions.delete(id);
    done?.();
  }
}
