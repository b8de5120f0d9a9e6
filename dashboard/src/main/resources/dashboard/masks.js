// Turns COCO's run-length masks into small images: a translucent fill inside a solid outline.

const PALETTE = [
  '#38bdf8', '#fb923c', '#4ade80', '#f472b6', '#facc15', '#a78bfa',
  '#2dd4bf', '#f87171', '#a3e635', '#818cf8', '#e879f9', '#fdba74',
];
const UNTRACKED = '#cbd5e1';
export const FIXTURE = '#7b8494';
const MOST_COLUMNS = 1280;

export function colourOf(person) {
  return person.track ? PALETTE[person.track % PALETTE.length] : UNTRACKED;
}

/** The lengths of the alternating empty and set runs, column by column. */
function runsOf(counts) {
  const runs = [];
  for (let at = 0; at < counts.length;) {
    let run = 0;
    let weight = 1;
    let chunk;
    do {
      chunk = counts.charCodeAt(at++) - 48;
      run += (chunk & 0x1f) * weight;
      weight *= 32;
    } while (chunk & 0x20);
    if (chunk & 0x10) run -= weight;
    runs.push(runs.length > 2 ? run + runs[runs.length - 2] : run);
  }
  return runs;
}

/** The mask within its box, a cell for every `step` pixels, with an empty border of one cell. */
function cellsOf({ bbox: [left, top, width, height], segmentation }, step) {
  const columns = Math.ceil(width / step) + 2;
  const rows = Math.ceil(height / step) + 2;
  const cells = new Uint8Array(columns * rows);
  const [frameHeight, frameWidth] = segmentation.size;
  let start = 0;
  runsOf(segmentation.counts).forEach((run, index) => {
    const end = index % 2 ? Math.min(start + run, frameHeight * frameWidth) : start;
    for (let pixel = Math.max(0, start); pixel < end; pixel++) {
      const column = Math.floor((Math.floor(pixel / frameHeight) - left) / step) + 1;
      cells[(Math.floor(((pixel % frameHeight) - top) / step) + 1) * columns + column] = 1;
    }
    start += run;
  });
  return { cells, columns, rows };
}

/** A canvas of the person's mask, and where it goes in fractions of the frame. */
export function spriteOf(person, frame, fillOpacity, colour = colourOf(person)) {
  const step = Math.ceil(Math.max(frame.width, frame.height) / MOST_COLUMNS);
  const { cells, columns, rows } = cellsOf(person, step);
  const pixels = new ImageData(columns, rows);
  const rgb = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  cells.forEach((set, at) => {
    const around = cells[at - 1] + cells[at + 1] + cells[at - columns] + cells[at + columns];
    const inner = around === 4 ? fillOpacity : 1;
    pixels.data.set(rgb, 4 * at);
    pixels.data[4 * at + 3] = 255 * (set ? inner : (around || 0) * 0.15);
  });
  const canvas = Object.assign(document.createElement('canvas'), { width: columns, height: rows });
  canvas.getContext('2d').putImageData(pixels, 0, 0);
  return {
    canvas,
    x: (person.bbox[0] - step) / frame.width,
    y: (person.bbox[1] - step) / frame.height,
    width: (columns * step) / frame.width,
    height: (rows * step) / frame.height,
  };
}
