// One camera: its picture in one of its modes, that mode's panel, and the chart.
import { occupancyChart } from './chart.js';
import { el, show, switcher } from './dom.js';
import { drawMode } from './draw.js';
import { acceptCard, figuresOf } from './figures.js';
import { densityMode } from './floor/density-mode.js';
import { headsMode } from './heads.js';
import { heatMode } from './heat.js';
import { paintScene } from './layers.js';
import { statusPill, veilOf } from './status.js';
import { Viewer } from './viewer.js';

const FRAME_PAUSE_MS = 50;
const MODES = [
  ['live', 'Live'], ['density', 'Density'], ['heat', 'Heat map'], ['draw', 'Zones & lines'], ['heads', 'Label heads'],
];
const POINTER_EVENTS = ['pointerdown', 'pointermove', 'pointerup'];

/**
 * A mode has paint(context, size), and may have enter(), a panel that replaces the figures, a
 * legend for the picture, and a method for each pointer event that takes the point in the frame.
 * One that is live is veiled while the camera is not.
 */
export function detailPage(first, { privacy, editable }, signal) {
  let camera = first;
  const viewer = new Viewer(camera.id, signal, FRAME_PAUSE_MS);
  const modes = {
    live: { live: true, paint: (context, size) => paintScene(context, size, viewer.shot, camera) },
    density: densityMode(() => camera, viewer),
    heat: heatMode(camera, viewer, signal),
    draw: drawMode(() => camera, viewer, editable),
    heads: headsMode(viewer, privacy),
  };
  let mode = modes.live;

  const title = el('div.title');
  const overlay = el('div.overlay');
  const legend = el('div.overlay');
  const figures = el('div.stack');
  const acceptance = acceptCard(camera.id, editable);
  const cards = el('div.stack', {}, acceptance.element, figures);
  const side = el('aside.side', {}, cards);
  const chart = occupancyChart(camera, signal);
  const element = el('section.detail', {},
    el('div.toolbar', {}, title, switcher(MODES, 'live', choose)),
    el('div.screen', {}, viewer.element, overlay, legend),
    side,
    chart);

  function choose(name) {
    mode = modes[name];
    element.dataset.mode = name;
    viewer.frozen = false;
    side.replaceChildren(mode.panel ?? cards);
    legend.replaceChildren(mode.legend ?? '');
    mode.enter?.();
    viewer.draw();
  }

  viewer.paint = (context, size) => mode.paint(context, size);
  for (const type of POINTER_EVENTS) {
    viewer.element.addEventListener(type, (event) => viewer.shot && mode[type]?.(viewer.pointAt(event)));
  }

  return {
    element,
    update(latest, site) {
      const hasOthers = site.cameras.length + site.areas.length > 1;
      camera = latest;
      element.dataset.status = camera.status;
      element.style.setProperty('--aspect', viewer.aspect);
      show(title,
        hasOthers && el('a.back', { href: '#/' }, '‹ All cameras'),
        el('h1', { title: camera.id }, camera.id),
        statusPill(camera));
      show(overlay, (mode.live || !viewer.shot) && veilOf(camera));
      acceptance.update(camera);
      show(figures, figuresOf(camera, site));
    },
  };
}
