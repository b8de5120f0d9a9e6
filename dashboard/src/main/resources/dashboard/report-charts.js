// The pictures of a report. A row without its figure was not observed, and is never drawn as 0.
import { el } from './dom.js';

const WHOLE = 0.95;
const WORDS = { in: 'came in', out: 'went out', peak: 'at the peak', mean: 'on average' };

const hourOf = (row) => row.start.slice(11, 13);
const percent = (row) => `${Math.round(100 * row.observed)}%`;
const highest = (rows, measure) => Math.max(1, ...rows.map((row) => row[measure] ?? 0));

function dayName(start) {
  return new Date(start.slice(0, 10)).toLocaleDateString([], { weekday: 'short', day: 'numeric', month: 'short', timeZone: 'UTC' });
}

function figure(value) {
  return value === undefined ? '–' : value.toLocaleString([], { maximumFractionDigits: value < 10 ? 1 : 0 });
}

function describe(row, measure) {
  const what = row[measure] === undefined ? 'not observed' : `${figure(row[measure])} ${WORDS[measure]}, ${percent(row)} observed`;
  return `${dayName(row.start)}, ${row.start.slice(11, 16)}: ${what}`;
}

/** A sum of crossings, the highest peak, or the mean over the time observed. */
function overall(rows, measure) {
  const seen = rows.filter((row) => row[measure] !== undefined);
  const sum = (term) => seen.reduce((total, row) => total + term(row), 0);
  // A camera that is too slow for its lines has a mean, though no hour is observed in full.
  const weight = ({ observed }) => Math.max(observed, 1e-6);
  if (seen.length === 0) return undefined;
  if (measure === 'peak') return Math.max(...seen.map(({ peak }) => peak));
  return measure === 'mean'
    ? sum((row) => row.mean * weight(row)) / sum(weight)
    : sum((row) => row[measure]);
}

/** On the night that the clocks go back, both hours of one name share a place. */
function byClock(rows, measure) {
  return Array.from({ length: 24 }, (unused, hour) => {
    const same = rows.filter((row) => Number(hourOf(row)) === hour);
    return same.length === 0
      ? null
      : { ...same[0], observed: Math.max(...same.map(({ observed }) => observed)), [measure]: overall(same, measure) };
  });
}

export function comparison(day, weekBefore, measure, isToday) {
  const [now, then] = [day, weekBefore].map((rows) => byClock(rows, measure));
  const top = highest([...now, ...then].filter(Boolean), measure);
  const begun = day.filter(({ start }) => Date.parse(start) <= Date.now());
  const lastHour = isToday && begun.length > 0 ? hourOf(begun.at(-1)) : '23';
  const earlier = overall(weekBefore.filter((row) => hourOf(row) <= lastHour), measure);
  const bar = (row, kind) => {
    const one = el(`i.${kind}`, { title: row ? describe(row, measure) : '' });
    one.classList.toggle('unobserved', Boolean(row) && row[measure] === undefined && Date.parse(row.start) <= Date.now());
    one.style.height = row?.[measure] === undefined ? '' : `${Math.max(1, (100 * row[measure]) / top)}%`;
    return one;
  };
  const headline = (kind, value, words) => el(`div.headline.${kind}`, {}, el('b', {}, figure(value)), el('span', {}, words));
  return [
    el('div.headlines', {},
      headline('now', overall(day, measure), `${WORDS[measure]} ${isToday ? 'today' : `on ${dayName(day[0].start)}`}`),
      headline('then', earlier, `on ${dayName(weekBefore[0].start)}${isToday ? `, to ${lastHour}:59` : ''}`)),
    el('p.hint', {}, `The highest bar is ${figure(top)}.`),
    el('div.bars', {}, now.map((row, hour) => el('div.hour', {},
      el('div', {}, bar(then[hour], 'then'), bar(row, 'now')),
      el('span', {}, hour % 3 === 0 ? hour : '')))),
  ];
}

export function weekGrid(days, measure) {
  const clocks = days.map((rows) => byClock(rows, measure));
  const top = highest(clocks.flat().filter(Boolean), measure);
  const cell = (row) => {
    if (!row || (row[measure] === undefined && Date.parse(row.start) > Date.now())) return el('td');
    const one = el('td', { title: describe(row, measure) }, row[measure] === undefined ? '' : figure(row[measure]));
    one.className = row[measure] === undefined ? 'unobserved' : `known${row.observed < WHOLE ? ' partial' : ''}`;
    one.style.setProperty('--share', `${6 + (60 * (row[measure] ?? 0)) / top}%`);
    return one;
  };
  return el('table.week', {},
    el('tr', {}, el('th'), clocks[0].map((unused, hour) => el('th', {}, hour))),
    clocks.map((hours, i) => el('tr', {}, el('th', {}, dayName(days[i][0].start)), hours.map(cell))));
}

export function daysTable(rows) {
  const cells = (row) => (['in', 'out', 'peak'].every((measure) => row[measure] === undefined)
    ? el('td.hint', { colSpan: 5 }, 'not observed')
    : [...['in', 'out', 'peak', 'mean'].map((measure) => el('td', {}, figure(row[measure]))), el('td', {}, percent(row))]);
  return el('table', {},
    el('tr', {}, ['Day', 'In', 'Out', 'Peak', 'Mean', 'Observed'].map((name) => el('th', {}, name))),
    [...rows].reverse().map((row) => el('tr', {}, el('th', {}, row.start), cells(row))));
}
