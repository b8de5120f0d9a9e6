// @ts-check
// An audit's times, which are the site's wherever the auditor sits.
import { duration } from '../words.js';
import { lengthOf } from './stretch.js';

/** @param {number | string} time @param {string} timeZone */
export function clockTime(time, timeZone) {
  return new Date(time).toLocaleTimeString([], { timeZone, hourCycle: 'h23' });
}

/** @param {number | string} time @param {string} timeZone */
export function dateAndTime(time, timeZone) {
  const date = new Date(time).toLocaleDateString([], { timeZone, day: 'numeric', month: 'long', year: 'numeric' });
  return `${date}, ${clockTime(time, timeZone)}`;
}

/** From the first span to the last. @param {import('./stretch.js').Span[]} spans @param {string} timeZone */
export function period(spans, timeZone) {
  const [from, to] = [spans[0].after + 1, spans[spans.length - 1].to];
  const [first, last] = [from, to].map((time) => new Date(time).toLocaleDateString([], { timeZone }));
  return `${dateAndTime(from, timeZone)} to ${(first === last ? clockTime : dateAndTime)(to, timeZone)}`;
}

/** How long it is, and what it leaves out. @param {import('./stretch.js').Span[]} spans */
export function extent(spans) {
  const pauses = spans[spans.length - 1].to - spans[0].after - lengthOf(spans);
  return duration(lengthOf(spans) / 1000) + (pauses > 0 ? `, without ${duration(pauses / 1000)} that was not analysed` : '');
}

/** As 2:05. @param {number} milliseconds */
export function minutesAndSeconds(milliseconds) {
  const seconds = Math.round(milliseconds / 1000);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}
