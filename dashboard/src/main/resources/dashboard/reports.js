// Footfall by the hour and the day: today against last week, a week by hour, and any range as CSV.
import { get, repeat, request } from './api.js';
import { button, download, el, show, switcher } from './dom.js';
import { card } from './figures.js';
import { comparison, daysTable, weekGrid } from './report-charts.js';

const REFRESH_MS = 10_000;
const MEASURES = [['in', 'In'], ['out', 'Out'], ['peak', 'Peak'], ['mean', 'Mean']];

/** Days are text such as 2026-01-31, in the site's zone, so the browser's own plays no part. */
function shifted(day, days) {
  return new Date(Date.parse(day) + days * 86_400_000).toISOString().slice(0, 10);
}

export function reportsPage(first, signal) {
  let site = first;
  let known = [];
  let measure = first.cameras.some(({ layout }) => layout.shapes.some(({ kind }) => kind === 'line')) ? 'in' : 'mean';
  let asked = 0;
  const date = (label, value) => el('input', { type: 'date', value, required: true, ariaLabel: label, onchange: refresh });
  const subject = el('select', { ariaLabel: 'What to report on', onchange: refresh });
  const day = date('Day', site.today);
  const from = date('First day', shifted(site.today, -13));
  const to = date('Last day', site.today);
  const problem = el('p.hint.warning', { hidden: true });
  const [compared, week, days] = [el('div'), el('div.scroller'), el('div.scroller.days')];
  const query = () => JSON.parse(subject.value || '{}');

  function listSubjects() {
    const chosen = subject.value || '{}';
    const option = (label, value) => el('option', { value: JSON.stringify(value) }, label);
    const lines = new Map(site.cameras.map(({ id, layout }) => [id, layout.shapes.filter(({ kind }) => kind === 'line')]));
    show(subject,
      option('All cameras', {}),
      site.areas.filter(({ onFloor }) => !onFloor).map(({ id }) => option(`${id} (its doors)`, { area: id })),
      [...new Set([...lines.keys(), ...known])].flatMap((camera) => [
        option(camera, { camera }),
        ...(lines.get(camera) ?? []).map(({ id }) => option(`${camera} · ${id}`, { camera, line: id })),
      ]));
    if (subject.value !== chosen) subject.value = chosen;
  }

  async function attempt(task) {
    try {
      await task();
      problem.hidden = true;
    } catch (error) {
      show(problem, error.message);
      problem.hidden = false;
    }
  }

  function refresh() {
    const turn = ++asked;
    return attempt(async () => {
      const last = day.value || site.today;
      const [hours, range] = await Promise.all([
        get('report', { ...query(), from: shifted(last, -7), to: last }),
        get('report', { ...query(), from: from.value, to: to.value, by: 'day' }),
      ]);
      if (turn !== asked) return;
      known = hours.cameras;
      const of = (wanted) => hours.rows.filter(({ start }) => start.startsWith(wanted));
      show(compared, comparison(of(last), of(shifted(last, -7)), measure, last === site.today));
      show(week, weekGrid([-6, -5, -4, -3, -2, -1, 0].map((back) => of(shifted(last, back))), measure));
      show(days, daysTable(range.rows));
    });
  }

  const exportCsv = (by) => () => attempt(async () => {
    const response = await request('report.csv', { ...query(), from: from.value, to: to.value, by });
    download(`headcount-${from.value}-to-${to.value}-by-${by}.csv`, await response.blob());
  });
  const measures = switcher(MEASURES, measure, (chosen) => {
    measure = chosen;
    refresh();
  });
  repeat(REFRESH_MS, signal, refresh);
  return {
    element: el('section.reports', {},
      el('div.toolbar', {}, el('div.title', {}, el('h1', {}, 'Reports')), subject, day, measures),
      problem,
      card('Against the same day last week', compared),
      card('The week by hour', week,
        el('p.hint', {}, `Times are in ${site.timeZone}. Hatched hours were not observed; a dot marks one that was in part.`)),
      card('Any range',
        el('div.actions', {}, from, to, button('CSV by day', exportCsv('day')), button('CSV by hour', exportCsv('hour'))),
        days)),
    update(latest) {
      const filled = site.refilling && !latest.refilling;
      site = latest;
      listSubjects();
      if (filled) refresh();
    },
  };
}
