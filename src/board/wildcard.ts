/** Compares with `*` and `?` wildcards. A regular expression could backtrack without end. */
export function fitsWildcard(pattern: string, text: string): boolean {
  let p = 0;
  let t = 0;
  /** Where the pattern goes on behind its last `*`, and how far that `*` reaches in the text. */
  let star: { next: number; reach: number } | undefined;
  while (t < text.length) {
    if (pattern[p] === '*') {
      p++;
      star = { next: p, reach: t };
    } else if (pattern[p] === '?' || pattern[p] === text[t]) {
      p++;
      t++;
    } else if (star) {
      star.reach++;
      p = star.next;
      t = star.reach;
    } else {
      return false;
    }
  }
  return /^\**$/.test(pattern.slice(p));
}
