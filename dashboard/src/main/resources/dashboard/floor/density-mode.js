// @ts-check
// The live picture, with the floor shaded by how tightly people stand on it.
import { el, show } from '../dom.js';
import { paintShapes, paintSprites } from '../layers.js';
import { toMetres } from './homography.js';
import { localDensity } from './local-density.js';

const COLUMNS = 320;
/** The first level is no cause for alarm, and lets the people show through. */
const [FAINT, STRONG] = [95, 175];
const HEADS_A_BODY = 7;

/** In people per square metre, after Fruin; docs/dashboard.md gives the source. */
const LEVELS = [
  { from: 0.43, name: 'Busy', rgb: [56, 189, 248] },
  { from: 2, name: 'Slowed', rgb: [253, 224, 71] },
  { from: 3.57, name: 'Contact', rgb: [251, 146, 60] },
  { from: 5.55, name: 'Dangerous', rgb: [239, 35, 60] },
  { from: 7.1, name: 'Critical', rgb: [217, 70, 239] },
];

/** @param {() => Camera} latest @param {{ shot: Shot | null }} viewer */
export function densityMode(latest, viewer) {
  const [legend, heading] = [el('div.heat-legend'), el('div')];
  const key = el('div.levels', {}, LEVELS.map(({ from, name, rgb }) => {
    const swatch = el('i');
    swatch.style.background = `rgb(${rgb})`;
    return el('span', {}, swatch, `${from}+ ${name}`);
  }));
  legend.append(heading, key);
  /** @type {{ shot: Shot, shade: ReturnType<typeof shadeOf> } | null} */
  let last = null;
  return {
    legend,
    live: true,
    /** @param {CanvasRenderingContext2D} context @param {Size} size */
    paint(context, size) {
      const [camera, { shot }] = [latest(), viewer];
      key.hidden = !camera.homography;
      if (!camera.homography) {
        show(heading, 'Density needs this camera’s floor. Set it under Zones & lines.');
      } else if (!shot || shot.masks.suspected || shot.masks.impaired) {
        show(heading, 'The density is not known now.');
      } else {
        if (last?.shot !== shot) last = { shot, shade: shadeOf(shot.masks, camera.homography) };
        show(heading, `People per m² · at the densest spot ${last.shade.peak.toFixed(1)}`);
        context.fillStyle = '#0a0f1a55';
        context.fillRect(0, 0, size.width, size.height);
        if (!shot.bitmap) paintSprites(context, size, shot);
        context.drawImage(last.shade.canvas, 0, 0, size.width, size.height);
        paintShapes(context, size, camera.layout.shapes.filter(({ kind }) => kind !== 'line'), camera);
        paintFeet(context, size, last.shade.feet);
      }
    },
  };
}

/** @param {Masks} masks @param {number[]} matrix */
function shadeOf(masks, matrix) {
  const feet = masks.instances.map(footOf).map(([x, y]) => ({ x: x / masks.width, y: y / masks.height }));
  const densityAt = localDensity(feet.flatMap((foot) => toMetres(matrix, foot) ?? []));
  const rows = Math.min(2 * COLUMNS, Math.ceil((COLUMNS * masks.height) / masks.width));
  const pixels = new ImageData(COLUMNS, rows);
  let peak = 0;
  for (let cell = 0; cell < COLUMNS * rows; cell++) {
    const spot = toMetres(matrix, { x: ((cell % COLUMNS) + 0.5) / COLUMNS, y: (Math.floor(cell / COLUMNS) + 0.5) / rows });
    const density = spot ? densityAt(spot) : 0;
    peak = Math.max(peak, density);
    const level = density > 0 && LEVELS.findLast(({ from }) => density >= from);
    if (level) pixels.data.set([...level.rgb, level === LEVELS[0] ? FAINT : STRONG], 4 * cell);
  }
  const canvas = new OffscreenCanvas(COLUMNS, rows);
  canvas.getContext('2d')?.putImageData(pixels, 0, 0);
  return { canvas, feet, peak };
}

/** In pixels. An event from before standing points were given has only boxes. @param {Person} person */
function footOf({ foot, kind, body, bbox }) {
  const [x, y, width, height] = body ?? bbox;
  return foot ?? [x + width / 2, y + (kind === 'head' && !body ? HEADS_A_BODY : 1) * height];
}

/** @param {CanvasRenderingContext2D} context @param {Size} size @param {Point[]} feet */
function paintFeet(context, { width, height }, feet) {
  Object.assign(context, { fillStyle: '#fff', strokeStyle: '#0a0f1a', lineWidth: 1 });
  for (const { x, y } of feet) {
    context.beginPath();
    context.arc(x * width, y * height, feet.length > 200 ? 1.2 : 2.5, 0, 2 * Math.PI);
    context.fill();
    context.stroke();
  }
}
