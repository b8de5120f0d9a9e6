// Drawing zones, lines, ignored regions and the floor. The result is saved to site.yaml, or is text for it.
import { failureOf, post } from './api.js';
import { button, download, el, show } from './dom.js';
import { adviser } from './editor/adviser.js';
import { FLOOR_CORNERS, floorCard } from './editor/floor-card.js';
import { freeName, shapeList } from './editor/shape-list.js';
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
  floor: 'Click the four corners of a rectangle on the floor, going round it. Choose a large one whose sides you know.',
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
  /** The id under which each line is saved, by which a rename keeps its figures. */
  let savedIds = new Map();
  const list = shapeList(() => layout, redraw);
  const floor = floorCard(() => layout, () => start('floor'), redraw);
  const askForAdvice = adviser(cameraId, () => layout, (advice, about) => {
    list.advise(advice, about);
    floor.advise(advice);
    viewer.draw();
  });
  const verdict = el('p.hint', { role: 'status' });
  const yaml = el('textarea.yaml', { readOnly: true, wrap: 'off', ariaLabel: 'The shapes as YAML' });

  const isUntouched = () => JSON.stringify(layout) === JSON.stringify(saved);
  const corners = () => [...shapes.flatMap(({ points }) => points), ...(layout.floor ?? []).map(({ at }) => at)];

  /** The old and the new id of each. */
  function renamedLines() {
    return shapes.map((shape) => [savedIds.get(shape) ?? shape.id, shape.id]).filter(([old, id]) => old !== id);
  }

  function start(kind) {
    draft = { kind, id: kind === 'ignore' ? '' : freeName(shapes, kind, kind), points: [] };
    viewer.element.scrollIntoView({ block: 'nearest' });
    redraw();
  }

  function redraw() {
    show(hint, HINTS[draft?.kind ?? 'idle']);
    yaml.value = siteYaml(cameraId, floor.unfinished() ? { ...layout, floor: [] } : layout, renamedLines());
    if (!isUntouched() && verdict.className === 'hint') show(verdict);
    if (hint.isConnected) askForAdvice();
    viewer.draw();
  }

  function relist() {
    list.relist();
    floor.relist();
    redraw();
  }

  const near = (a, b) => viewer.pixelsBetween(a, b) < GRAB_PIXELS;

  function extendDraft(point) {
    const { kind, points } = draft;
    const repeats = points.length > 0 && (near(point, points[0]) || near(point, points.at(-1)));
    if (!repeats) points.push(point);
    if (kind === 'floor') {
      if (points.length === FLOOR_CORNERS) {
        floor.place(points);
        draft = null;
      }
    } else if (kind === 'line' ? points.length === 2 : repeats && points.length >= 3) {
      shapes.push(draft);
      draft = null;
    }
    relist();
  }

  function startFrom(inForce) {
    saved = inForce;
    layout = structuredClone(saved);
    ({ shapes } = layout);
    savedIds = new Map(shapes.filter(({ kind }) => kind === 'line').map((line) => [line, line.id]));
    relist();
  }

  async function save() {
    try {
      const unfinished = floor.unfinished() ?? list.unfinished();
      if (unfinished) throw new Error(unfinished);
      const renamed = Object.fromEntries(renamedLines());
      startFrom(await post('layout', { camera: cameraId, before: saved, after: layout, renamed }));
      verdict.className = 'hint';
      show(verdict, 'Saved to site.yaml. It takes effect in a moment.');
    } catch (error) {
      verdict.className = 'hint warning';
      show(verdict, `Not saved. ${failureOf(error)}`);
    }
  }

  function copy() {
    yaml.select();
    // Browsers give the clipboard only to pages on localhost or HTTPS; the text stays selected.
    navigator.clipboard?.writeText(yaml.value);
  }

  startFrom(saved);
  return {
    panel: el('div.stack', {},
      card('Zones & lines',
        el('div.actions', {},
          button('+ Zone', () => start('zone')),
          button('+ Line', () => start('line')),
          button('+ Ignore', () => start('ignore'))),
        hint,
        list.element),
      floor.element,
      editable && el('div.actions.saving', {}, button('Save', save, 'primary'), verdict),
      card('As text',
        yaml,
        el('div.actions', {},
          button('Copy', copy, editable ? 'plain' : 'primary'),
          button('Download', () => download('shapes-to-paste.yaml', new Blob([yaml.value])))),
        el('p.hint', {}, 'This has no source: paste its shapes into this camera’s entry in your site.yaml.'))),
    enter() {
      if (isUntouched()) startFrom(latest().layout);
    },
    pointerdown(point) {
      pointer = snapped(point);
      if (draft) extendDraft(pointer);
      else dragged = corners().find((corner) => near(corner, point));
    },
    pointermove(point) {
      pointer = snapped(point);
      if (dragged) Object.assign(dragged, pointer);
      if (dragged || draft) redraw();
    },
    pointerup() { dragged = null; },
    paint(context, size) {
      const preview = draft?.points.length ? [{ ...draft, points: [...draft.points, pointer] }] : [];
      floor.paint(context, size);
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
