// The people inside each room or building, above the wall.
import { el } from './dom.js';
import { meter } from './figures.js';
import { hasFigures, moment } from './words.js';

export function areaCards({ areas, cameras }) {
  const silent = new Set(cameras
    .filter((camera) => !hasFigures(camera) && camera.status !== 'unclear')
    .map(({ id }) => id));
  const late = new Set(cameras.filter(({ status }) => status === 'late').map(({ id }) => id));
  return areas.map((area) => areaCard(area,
    area.cameras.filter((id) => silent.has(id)),
    area.cameras.filter((id) => late.has(id))));
}

function areaCard({ id, limit, figures, alert }, unwatched, late) {
  const doubt = unwatched.length > 0
    ? `Not watched now: ${unwatched.join(', ')}`
    : figures?.incomplete && 'A door was unwatched for a while, so this may be off.';
  return el('section.card.area', {},
    el(`div.row.${alert ? 'danger' : 'calm'}`, {},
      el('span.name', {}, id),
      el('b', {}, figures?.inside ?? '–', el('small', {}, limit === undefined ? 'inside' : `/ ${limit} inside`))),
    figures && limit !== undefined && meter(figures.inside, limit, Boolean(alert)),
    figures && el('p.hint', {}, `${figures.in} in · ${figures.out} out since ${moment(figures.since)}`),
    late.length > 0 && el('p.hint.warning', {}, `Counts are late: ${late.join(', ')}`),
    Boolean(doubt) && el('p.hint.warning', {}, doubt));
}
