// @ts-check
// The limit of a zone or of the whole view: in people, or in people per square metre.
import { el } from '../dom.js';

const UNITS = {
  people: { max: 100_000, step: 1, ariaLabel: 'Alert above this many people' },
  density: { max: 20, step: 'any', ariaLabel: 'Alert above this many people per square metre' },
};
const DEFAULT_SECONDS = 5;

/** @param {{ alert?: Limit }} place @param {() => void} onChange */
export function limitField(place, onChange) {
  // An emptied field is usually about to be filled again, and the alert's other settings must outlast that.
  const original = place.alert;
  const field = el('input.limit', {
    type: 'number',
    min: 0,
    value: (original?.density ?? original)?.above ?? '',
    placeholder: 'Limit',
    oninput: apply,
  });
  const unit = el('select', { ariaLabel: 'The limit’s unit', onchange: apply },
    el('option', { value: 'people' }, 'people'),
    el('option', { value: 'density', selected: Boolean(original?.density) }, 'per m²'));
  const fitUnit = () => Object.assign(field, unit.value === 'density' ? UNITS.density : UNITS.people);

  function apply() {
    fitUnit();
    const given = field.value !== '' && field.validity.valid;
    place.alert = given ? limitOf(field.valueAsNumber, unit.value === 'density', original) : undefined;
    onChange();
  }

  fitUnit();
  return [field, unit];
}

/** Clears as far below the limit as the original did. @param {number} above @param {boolean} dense @param {Limit} [original] */
function limitOf(above, dense, original) {
  const old = dense === Boolean(original?.density) ? original?.density ?? original : undefined;
  const margin = old ? old.above - old.clearAt : 0;
  const levels = { above, clearAt: Math.min(above, Math.max(0, Number((above - margin).toFixed(6)))) };
  const seconds = original?.seconds ?? DEFAULT_SECONDS;
  return dense ? { seconds, above: 0, clearAt: 0, density: levels } : { seconds, ...levels };
}
