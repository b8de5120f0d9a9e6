// @ts-check
// What an audit found, in the words that are printed.
import { el } from '../dom.js';
import { dateAndTime, extent, period } from './clock.js';
import { clipped } from './stretch.js';

/** With fewer, an accuracy near 95% is uncertain by more than five points. */
const SMALL_SAMPLE = 100;
const PICTURES = { off: 'As filmed', blur: 'People blurred', silhouettes: 'Silhouettes only' };

/** @param {number} share */
const percent = (share) => `${(100 * share).toFixed(1)}%`;

/** @param {import('./store.js').Audit} audit @param {Comparison} comparison @param {string} timeZone */
export function certificate(audit, comparison, timeZone) {
  const spans = clipped(audit.spans, -Infinity, audit.watched);
  const facts = [
    ['Camera', audit.camera],
    ['Line', audit.line.id],
    ['Footage', `${period(spans, timeZone)} (${timeZone})`],
    ['Watched', extent(spans)],
    ['Pictures', PICTURES[audit.privacy]],
    ['Audited on', dateAndTime(comparison.made, timeZone)],
  ];
  return [
    ...headline(comparison),
    ...cautions(audit, comparison).map((caution) => el('p.hint.warning', {}, caution)),
    totalsTable(comparison),
    el('dl', {}, facts.flatMap(([name, value]) => [el('dt', {}, name), el('dd', {}, value)])),
    el('p.hint', {}, `A crossing is agreed when the tally and Headcount have it in the same direction, at most ${comparison.toleranceSeconds} s apart. `
      + 'Accuracy is the agreed crossings as a share of the agreed, missed and extra ones together. The interval is Wilson’s.'),
  ];
}

/** @param {Comparison} comparison */
function headline({ accuracy, in: inward, out }) {
  if (!accuracy) {
    return [el('p', {}, 'Neither the tally nor Headcount has a crossing in this stretch, so there is no accuracy to give.')];
  }
  const { share, low, high, sample } = accuracy;
  return [
    el('div.headline', {}, el('b', {}, percent(share)), el('span', {}, 'accuracy')),
    el('p', {}, `95% confidence interval: ${percent(low)} to ${percent(high)}`),
    el('p', {}, `Sample: ${sample} ${sample === 1 ? 'crossing' : 'crossings'}, ${inward.agreed + out.agreed} agreed`),
  ];
}

/** @param {import('./store.js').Audit} audit @param {Comparison} comparison */
function cautions({ amended, privacy }, { accuracy }) {
  return [
    accuracy && accuracy.sample < SMALL_SAMPLE && `This is a small sample. Audit ${SMALL_SAMPLE} crossings or more for a narrow interval.`,
    amended && 'The tally was changed after Headcount’s count had been shown.',
    privacy === 'silhouettes' && 'Silhouettes show only the people whom the model found, so the true accuracy may be lower.',
  ].filter(Boolean);
}

/** @param {Comparison} comparison */
function totalsTable(comparison) {
  /** @type {[string, keyof Totals][]} */
  const columns = [['Tally', 'tallied'], ['Headcount', 'counted'], ['Agreed', 'agreed'], ['Missed', 'missed'], ['Extra', 'extra']];
  /** @param {string} name @param {Totals[]} parts */
  const row = (name, ...parts) => el('tr', {},
    el('th', { scope: 'row' }, name),
    columns.map(([, field]) => el('td', {}, parts.reduce((sum, part) => sum + part[field], 0))));
  return el('table.tallied', {},
    el('tr', {}, el('td'), columns.map(([name]) => el('th', { scope: 'col' }, name))),
    row('In', comparison.in), row('Out', comparison.out), row('Both', comparison.in, comparison.out));
}
