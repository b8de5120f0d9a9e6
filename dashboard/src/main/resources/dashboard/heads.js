// Clicking heads on frames, for `headcount adapt`. The frames stay in this page until downloaded.
import { button, download, el } from './dom.js';
import { card } from './figures.js';
import { paintHandles } from './layers.js';
import { zip } from './zip.js';

const GRAB_PIXELS = 8;
const MARK = '#4ade80';
const HEAD_DEPTH = 0.08;
const COMMAND = 'headcount adapt --images images --points points.csv --out camera.ris';

export function headsMode(viewer, privacy) {
  const panel = el('div.stack');
  const frames = [];
  let open = null;
  let unsaved = false;
  if (privacy !== 'off') {
    panel.append(card('Label heads',
      el('p.hint', {}, 'This needs the original pictures, which this dashboard’s privacy mode withholds.')));
    return { panel, paint() {} };
  }

  function take() {
    if (!viewer.shot?.bitmap) return;
    const known = frames.find(({ shot }) => shot.masks.frame === viewer.shot.masks.frame);
    if (!known) frames.push({ shot: Object.assign(viewer.shot, { kept: true }), heads: [] });
    reopen(known ?? frames.at(-1));
  }

  function reopen(frame) {
    open = frame;
    viewer.frozen = frame !== null;
    if (frame) viewer.display(frame.shot);
    redraw();
  }

  function discard() {
    frames.splice(frames.indexOf(open), 1);
    reopen(null);
  }

  function suggest() {
    const { instances, width, height } = open.shot.masks;
    open.heads = instances.map(({ bbox: [x, y, w, h], kind }) => (
      { x: (x + w / 2) / width, y: (y + (kind === 'head' ? 0.5 : HEAD_DEPTH) * h) / height }));
    unsaved = true;
    redraw();
  }

  function save() {
    download('heads.zip', zip(filesOf(frames)));
    unsaved = false;
  }

  function redraw() {
    panel.replaceChildren(
      open
        ? card(`Frame ${frames.indexOf(open) + 1}`,
          el('div.headline', {}, el('b', {}, open.heads.length), el('span', {}, 'marked')),
          el('p.hint', {}, 'Click every head; one left out teaches the model to miss it. Click a mark to remove it.'),
          el('div.actions', {},
            button('Done', () => reopen(null), 'primary'),
            open.heads.length === 0 && button('Start from masks', suggest),
            button('Discard', discard)))
        : card('Label heads',
          el('p.hint', {}, 'Fit the model to this camera: take frames at busy and at quiet times, and click each head.'),
          el('div.actions', {}, button('Take this frame', take, 'primary'))),
      frames.length === 0 ? '' : card('Frames taken',
        el('div.actions', {}, frames.map((frame, i) => button(`#${i + 1} · ${frame.heads.length}`, () => reopen(frame)))),
        el('div.actions', {}, button('Download images and CSV', save, 'primary')),
        el('p.hint', {}, 'Unpack it, and run:'),
        el('code', {}, COMMAND)));
    viewer.draw();
  }

  addEventListener('beforeunload', (event) => unsaved && panel.isConnected && event.preventDefault());
  return {
    panel,
    enter: () => reopen(open),
    pointerdown(point) {
      if (!open) return;
      const hit = open.heads.findIndex((head) => viewer.pixelsBetween(head, point) < GRAB_PIXELS);
      if (hit < 0) open.heads.push(point);
      else open.heads.splice(hit, 1);
      unsaved = true;
      redraw();
    },
    paint: (context, size) => paintHandles(context, size, open?.heads ?? [], MARK),
  };
}

/** The images, and a row for each head in its image's pixels. An image of nobody gets a bare row. */
function filesOf(frames) {
  const rows = ['image,x,y'];
  const files = frames.map(({ shot: { bytes, bitmap, masks }, heads }) => {
    const name = `frame-${masks.frame}.${bytes[0] === 0x89 ? 'png' : 'jpg'}`;
    const pixel = (fraction, side) => Math.min(side - 1, fraction * side).toFixed(1);
    const points = heads.map(({ x, y }) => `${pixel(x, bitmap.width)},${pixel(y, bitmap.height)}`);
    rows.push(...(points.length ? points : [',']).map((point) => `${name},${point}`));
    return [`images/${name}`, bytes];
  });
  return [...files, ['points.csv', new TextEncoder().encode(`${rows.join('\r\n')}\r\n`)]];
}
