// @ts-check
// A row for each zone, line and ignored region, with what the server says of it.
import { button, el, show } from '../dom.js';
import { limitField } from './limit-field.js';

/** @param {Shape[]} shapes @param {string} kind @param {string} wanted @param {Shape} [self] */
export function freeName(shapes, kind, wanted, self) {
  const taken = (/** @type {string} */ id) => shapes.some((other) => other !== self && other.kind === kind && other.id === id);
  let name = wanted;
  for (let number = 2; taken(name); number++) name = `${wanted}-${number}`;
  return name;
}

/** @param {() => Layout} layout the one being edited @param {() => void} onChange */
export function shapeList(layout, onChange) {
  const element = el('div');
  /** Rows are kept, with whatever has been typed into them. @type {WeakMap<Shape | Layout, { row: Element, note: HTMLElement }>} */
  const entries = new WeakMap();

  /** @param {Shape | Layout} place @param {() => Element} make */
  function entryOf(place, make) {
    const entry = entries.get(place) ?? { row: make(), note: el('p.hint.note') };
    entries.set(place, entry);
    return [entry.row, entry.note];
  }

  function relist() {
    const whole = () => el('div.row.shape', {}, el('span.hint.whole', {}, 'Alert for the whole view above'), limitField(layout(), onChange));
    element.replaceChildren(...layout().shapes.flatMap((shape) => entryOf(shape, () => rowOf(shape))), ...entryOf(layout(), whole));
  }

  /** @param {Shape} shape */
  function rowOf(shape) {
    const { shapes } = layout();
    const name = el('input.name', {
      value: shape.id || 'ignored',
      disabled: shape.kind === 'ignore',
      maxLength: 70,
      ariaLabel: `Name of the ${shape.kind}`,
      oninput() {
        shape.id = freeName(shapes, shape.kind, name.value.trim() || shape.kind, shape);
        onChange();
      },
      onchange() { name.value = shape.id; },
    });
    const flip = () => {
      shape.points.reverse();
      onChange();
    };
    const remove = () => {
      shapes.splice(shapes.indexOf(shape), 1);
      relist();
      onChange();
    };
    return el(`div.row.shape.${shape.kind}`, {},
      name,
      shape.kind === 'zone' && limitField(shape, onChange),
      shape.kind === 'line' && button('Flip', flip),
      Object.assign(button('✕', remove), { ariaLabel: `Remove ${name.value}` }));
  }

  /** @param {Shape | Layout} place @param {Note} [note] */
  function annotate(place, { warning, metres, squareMetres } = {}) {
    const { note } = entries.get(place) ?? {};
    note?.classList.toggle('warning', Boolean(warning));
    const size = metres ? `${metres.toFixed(1)} m long` : squareMetres && `${squareMetres.toFixed(1)} m²`;
    if (note) show(note, warning ?? (size || null));
  }

  return {
    element,
    relist,
    /** Why it cannot be saved yet. */
    unfinished() {
      const wrong = element.querySelector('.limit:invalid');
      return wrong && `A limit is wrong: ${wrong.validationMessage}`;
    },
    /** @param {Advice} advice @param {Shape[]} shapes those that it is about */
    advise(advice, shapes) {
      shapes.forEach((shape, i) => { annotate(shape, advice.shapes[i]); });
      annotate(layout(), advice.view);
    },
  };
}
