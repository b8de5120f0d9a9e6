// @ts-check
// A stretch of footage: spans of capture time, in order, with the pauses between them left out.

/**
 * Later than `after` and up to `to`, in epoch milliseconds.
 * @typedef {{ after: number, to: number }} Span
 */

/** @param {Span[]} spans */
export function lengthOf(spans) {
  return spans.reduce((sum, { after, to }) => sum + to - after, 0);
}

/** @param {Span[]} spans @param {number} after @param {number} to */
export function clipped(spans, after, to) {
  return spans
    .map((span) => ({ after: Math.max(span.after, after), to: Math.min(span.to, to) }))
    .filter((span) => span.after < span.to);
}

/** How far into the stretch a time lies. @param {Span[]} spans @param {number} time */
export function offsetOf(spans, time) {
  return lengthOf(clipped(spans, -Infinity, time));
}

/** The time that lies so far into the stretch. @param {Span[]} spans @param {number} offset */
export function timeAt(spans, offset) {
  let left = Math.max(0, offset);
  for (const { after, to } of spans) {
    if (left <= to - after) return after + left;
    left -= to - after;
  }
  return spans[spans.length - 1].to;
}
