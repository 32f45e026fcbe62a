/** A request's path, cut into decoded segments. A trailing slash makes no difference. */
export interface RequestPath {
  readonly segments: readonly string[];
  /** The segments as they were sent. */
  readonly raw: readonly string[];
  /** A segment whose percent-encoding is broken. It stands undecoded among the others. */
  readonly broken: string | undefined;
}

export function parseRequestPath(path: string): RequestPath {
  const raw = path.split('/').slice(1);
  if (raw.at(-1) === '') raw.pop();
  if (!path.includes('%')) return { segments: raw, raw, broken: undefined };
  let broken: string | undefined;
  const segments = raw.map((segment) => {
    try {
      return decodeURIComponent(segment);
    } catch {
      broken ??= segment;
      return segment;
    }
  });
  return { segments, raw, broken };
}

/** Splits a URL that starts with its path into the path and the query, and drops the fragment. */
export function splitUrl(url: string): [path: string, query: string] {
  const hash = url.indexOf('#');
  const bare = hash < 0 ? url : url.slice(0, hash);
  const mark = bare.indexOf('?');
  return mark < 0 ? [bare, ''] : [bare.slice(0, mark), bare.slice(mark + 1)];
}
