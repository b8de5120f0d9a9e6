// The people inside each room or building, above the wall.
import { el } from './dom.js';
import { meter } from './figures.js';
import { isCounting, moment } from './words.js';

export function areaCards({ areas, cameras }) {
  const silent = new Set(cameras
    .filter((camera) => !isCounting(camera) && camera.status !== 'ended')
    .map(({ id }) => id));
  return areas.map((area) => areaCard(area, area.cameras.filter((id) => silent.has(id))));
}

function areaCard({ id, limit, figures, alert }, unwatched) {
  const doubt = unwatched.length > 0
    ? `Not watched now: ${unwatched.join(', ')}`
    : figures?.incomplete && 'A door was unwatched for a while, so this may be off.';
  return el('section.card.area', {},
    el(`div.row.${alert ? 'danger' : 'calm'}`, {},
      el('span.name', {}, id),
      el('b', {}, figures?.inside ?? '–', el('small', {}, limit === undefined ? 'inside' : `/ ${limit} inside`))),
    figures && limit !== undefined && meter(figures.inside, limit, Boolean(alert)),
    figures && el('p.hint', {}, `${figures.in} in · ${figures.out} out since ${moment(figures.since)}`),
    Boolean(doubt) && el('p.hint.warning', {}, doubt));
}
