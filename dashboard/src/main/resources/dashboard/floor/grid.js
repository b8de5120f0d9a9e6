// @ts-check
// A grid of one metre on the floor, by which the eye checks a calibration.
import { determinant, rowAt } from './homography.js';

/** Smaller squares run together into a haze. */
const LEAST_SQUARE_PIXELS = 110;
const MOST_LINES = 2000;
const PICTURE = [{ x: 0, y: 0 }, { x: 1, y: 0 }, { x: 1, y: 1 }, { x: 0, y: 1 }];

/** @param {CanvasRenderingContext2D} context @param {Size} size @param {number[]} matrix */
export function paintMetreGrid(context, { width, height }, matrix) {
  // A square metre covers width × height × weight³ / determinant pixels.
  const leastWeight = Math.max(1, Math.cbrt((LEAST_SQUARE_PIXELS * Math.abs(determinant(matrix))) / (width * height)));
  const { kept: floor } = cut(PICTURE, (point) => rowAt(matrix, 2, point) - leastWeight);
  context.beginPath();
  for (const axis of [0, 1]) {
    const reach = floor.map((corner) => rowAt(matrix, axis, corner) / rowAt(matrix, 2, corner));
    const [first, last] = [Math.ceil(Math.min(...reach)), Math.max(...reach)];
    for (let metre = first; metre <= last && metre < first + MOST_LINES; metre++) {
      const { edge } = cut(floor, (point) => rowAt(matrix, axis, point) - metre * rowAt(matrix, 2, point));
      if (edge.length === 2) {
        context.moveTo(edge[0].x * width, edge[0].y * height);
        context.lineTo(edge[1].x * width, edge[1].y * height);
      }
    }
  }
  // Light on dark shows on any floor.
  for (const pen of [{ strokeStyle: '#0a0f1a55', lineWidth: 2.5 }, { strokeStyle: '#ffffffb0', lineWidth: 1 }]) {
    Object.assign(context, pen).stroke();
  }
}

/**
 * The part of a convex polygon where a linear function is not negative, and the ends of the cut.
 * @param {Point[]} polygon @param {(point: Point) => number} side
 */
function cut(polygon, side) {
  /** @type {{ kept: Point[], edge: Point[] }} */
  const { kept, edge } = { kept: [], edge: [] };
  polygon.forEach((from, i) => {
    const to = polygon[(i + 1) % polygon.length];
    const [here, there] = [side(from), side(to)];
    if (here >= 0) kept.push(from);
    if (here >= 0 !== there >= 0) {
      const share = here / (here - there);
      const crossing = { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
      kept.push(crossing);
      edge.push(crossing);
    }
  });
  return { kept, edge };
}
