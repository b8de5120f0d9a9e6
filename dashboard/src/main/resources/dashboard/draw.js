// Drawing zones, lines and ignored regions. The result is saved to site.yaml, or is text for it.
import { request } from './api.js';
import { button, download, el, show } from './dom.js';
import { card } from './figures.js';
import { SHAPE_COLOURS, paintHandles, paintShapes } from './layers.js';
import { siteYaml, written } from './site-yaml.js';

const GRAB_PIXELS = 14;
const EDGE_SNAP = 0.012;
const HINTS = {
  idle: 'Add a shape, or drag a corner. A person stands at their feet, so draw on the floor.',
  zone: 'Click each corner, then the first one again to close the zone.',
  ignore: 'Click around the feet of a poster or a mirror image, then the first corner again.',
  line: 'Click both ends. The arrow shows which way is in.',
};

export function drawMode(latest, viewer, editable) {
  const { id: cameraId } = latest();
  let saved = latest().layout;
  let layout = structuredClone(saved);
  let { shapes } = layout;
  let draft = null;
  let dragged = null;
  let pointer = null;
  const hint = el('p.hint');
  const list = el('div');
  const verdict = el('p.hint', { role: 'status' });
  const yaml = el('textarea.yaml', { readOnly: true, wrap: 'off', ariaLabel: 'The shapes as YAML' });

  function freeName(kind, wanted, self) {
    const taken = (id) => shapes.some((other) => other !== self && other.kind === kind && other.id === id);
    let name = wanted;
    for (let number = 2; taken(name); number++) name = `${wanted}-${number}`;
    return name;
  }

  function start(kind) {
    draft = { kind, id: kind === 'ignore' ? '' : freeName(kind, kind), points: [] };
    redraw();
  }

  function redraw() {
    show(hint, HINTS[draft?.kind ?? 'idle']);
    yaml.value = siteYaml(cameraId, layout);
    viewer.draw();
  }

  function relist() {
    const whole = el('div.row.shape', {}, el('span.hint.whole', {}, 'Alert for the whole view above'), limitField(layout));
    list.replaceChildren(...shapes.map(shapeRow), whole);
    redraw();
  }

  function shapeRow(shape) {
    const name = el('input.name', {
      value: shape.id || 'ignored',
      disabled: shape.kind === 'ignore',
      maxLength: 70,
      ariaLabel: `Name of the ${shape.kind}`,
      oninput() {
        shape.id = freeName(shape.kind, name.value.trim() || shape.kind, shape);
        redraw();
      },
      onchange() { name.value = shape.id; },
    });
    const flip = () => {
      shape.points.reverse();
      redraw();
    };
    const remove = () => {
      shapes.splice(shapes.indexOf(shape), 1);
      relist();
    };
    return el(`div.row.shape.${shape.kind}`, {},
      name,
      shape.kind === 'zone' && limitField(shape),
      shape.kind === 'line' && button('Flip', flip),
      Object.assign(button('✕', remove), { ariaLabel: `Remove ${name.value}` }));
  }

  function limitField(place) {
    const field = el('input.limit', {
      type: 'number',
      min: 0,
      max: 100000,
      value: place.alert?.above ?? '',
      placeholder: 'Limit',
      ariaLabel: 'Alert above this many people',
      oninput() {
        const valid = field.value !== '' && field.validity.valid;
        const above = field.valueAsNumber;
        const margin = place.alert ? place.alert.above - place.alert.clearAt : 0;
        place.alert = valid ? { seconds: 5, ...place.alert, above, clearAt: Math.max(0, above - margin) } : undefined;
        redraw();
      },
    });
    return field;
  }

  const near = (a, b) => viewer.pixelsBetween(a, b) < GRAB_PIXELS;

  function extendDraft(point) {
    const { kind, points } = draft;
    const repeats = points.length > 0 && (near(point, points[0]) || near(point, points.at(-1)));
    if (!repeats) points.push(point);
    if (kind === 'line' ? points.length === 2 : repeats && points.length >= 3) {
      shapes.push(draft);
      draft = null;
    }
    relist();
  }

  function startFrom(inForce) {
    saved = inForce;
    layout = structuredClone(saved);
    ({ shapes } = layout);
    relist();
  }

  async function save() {
    try {
      startFrom(await (await request('layout', {}, { camera: cameraId, before: saved, after: layout })).json());
      verdict.className = 'hint';
      show(verdict, 'Saved to site.yaml. It takes effect in a moment.');
    } catch (error) {
      verdict.className = 'hint warning';
      show(verdict, `Not saved. ${error.message}`);
    }
  }

  function copy() {
    yaml.select();
    // Browsers give the clipboard only to pages on localhost or HTTPS; the text stays selected.
    navigator.clipboard?.writeText(yaml.value);
  }

  relist();
  return {
    panel: el('div.stack', {},
      card('Zones & lines',
        el('div.actions', {},
          button('+ Zone', () => start('zone')),
          button('+ Line', () => start('line')),
          button('+ Ignore', () => start('ignore'))),
        hint,
        list,
        editable && el('div.actions', {}, button('Save', save, 'primary'), verdict)),
      card('As text',
        yaml,
        el('div.actions', {},
          button('Copy', copy, editable ? 'plain' : 'primary'),
          button('Download', () => download('shapes-to-paste.yaml', new Blob([yaml.value])))),
        el('p.hint', {}, 'This has no source: paste its shapes into this camera’s entry in your site.yaml.'))),
    enter() {
      const untouched = JSON.stringify(layout) === JSON.stringify(saved);
      if (untouched) startFrom(latest().layout);
    },
    pointerdown(point) {
      pointer = snapped(point);
      if (draft) extendDraft(pointer);
      else dragged = shapes.flatMap(({ points }) => points).find((corner) => near(corner, point));
    },
    pointermove(point) {
      pointer = snapped(point);
      if (dragged) Object.assign(dragged, pointer);
      if (dragged || draft) redraw();
    },
    pointerup() { dragged = null; },
    paint(context, size) {
      const preview = draft?.points.length ? [{ ...draft, points: [...draft.points, pointer] }] : [];
      paintShapes(context, size, [...shapes, ...preview]);
      for (const { kind, points } of draft ? [...shapes, draft] : shapes) {
        paintHandles(context, size, points, SHAPE_COLOURS[kind]);
      }
    },
  };
}

/** Someone cut off by the frame stands on its very edge, so a corner near it is meant to be on it. */
function snapped({ x, y }) {
  const snap = (fraction) => (Math.abs(fraction - 0.5) > 0.5 - EDGE_SNAP ? Math.round(fraction) : written(fraction));
  return { x: snap(x), y: snap(y) };
}
