// @ts-check
// The tally as the CSV that `headcount track --truth` reads.
import { download } from '../dom.js';

/** A spreadsheet runs a cell that starts so, and may start a new cell after any of these. */
const FORMULA_START = /(^|[;,\t\r\n])(?=[\s"]*[=+@-])/g;

/** @param {import('./store.js').Audit} audit */
export function downloadTally({ camera, line, spans, tally }) {
  const name = `"${line.id.replace(FORMULA_START, "$1'").replaceAll('"', '""')}"`;
  const rows = tally
    .toSorted((a, b) => a.time - b.time)
    .map(({ time, frame, direction }) => `${new Date(time).toISOString()},${frame},${name},${direction}\r\n`);
  const start = new Date(spans[0].after + 1).toISOString().replace(/[-:]|\.\d+/g, '');
  const subject = `${camera}-${line.id}`.replace(/[^\p{L}\p{N}-]+/gu, '_');
  download(`tally-${subject}-${start}.csv`, new Blob(['time,frame,line,direction\r\n', ...rows], { type: 'text/csv' }));
}
