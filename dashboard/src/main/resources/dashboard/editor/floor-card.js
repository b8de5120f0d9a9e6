// @ts-check
// Setting a camera's floor: four corners of a rectangle, and the lengths of two of its sides.
import { button, el, show } from '../dom.js';
import { card } from '../figures.js';
import { paintMetreGrid } from '../floor/grid.js';
import { SHAPE_COLOURS, paintHandles, paintTag } from '../layers.js';

export const FLOOR_CORNERS = 4;
const UNMEASURED = 'Give the floor’s lengths in metres.';

/** @param {number} across @param {number} along */
const rectangle = (across, along) => [{ x: 0, y: 0 }, { x: across, y: 0 }, { x: across, y: along }, { x: 0, y: along }];

/**
 * @param {() => Layout} layout the one being edited
 * @param {() => void} askForCorners
 * @param {() => void} onChange
 */
export function floorCard(layout, askForCorners, onChange) {
  const [content, verdict] = [el('div.floor-fields'), el('p.hint', { role: 'status' })];
  const marks = () => layout().floor ?? [];
  /** @type {number[] | undefined} */
  let matrix;

  /** Whether the marks are as four clicks make them. Others come from site.yaml, or were edited one by one. */
  function isRectangle() {
    const metres = marks().map((mark) => mark.metres);
    return metres.length === FLOOR_CORNERS
      && rectangle(metres[2].x, metres[2].y).every(({ x, y }, i) => Object.is(x, metres[i].x) && Object.is(y, metres[i].y));
  }

  /** @param {string} ariaLabel @param {number} value @param {(value: number) => void} set */
  function field(ariaLabel, value, set) {
    const input = el('input', {
      type: 'number',
      step: 'any',
      value: Number.isNaN(value) ? '' : value,
      ariaLabel,
      oninput() {
        set(input.valueAsNumber);
        onChange();
      },
    });
    return input;
  }

  /** @param {string} label @param {'x' | 'y'} axis */
  const side = (label, axis) => el('label', {}, el('span', {}, label), field(`${label} in metres`, marks()[2].metres[axis], (length) => {
    const sides = { ...marks()[2].metres };
    sides[axis] = length > 0 ? length : NaN;
    rectangle(sides.x, sides.y).forEach((metres, i) => { marks()[i].metres = metres; });
  }), 'm');

  /** @param {FloorMark} mark @param {number} i */
  const point = ({ metres }, i) => el('div.point', {}, el('span', {}, `Point ${i + 1}`),
    field(`x of point ${i + 1}`, metres.x, (x) => { metres.x = x; }),
    field(`y of point ${i + 1}`, metres.y, (y) => { metres.y = y; }), 'm');

  function remove() {
    layout().floor = [];
    relist();
    onChange();
  }

  function relist(byPoint = !isRectangle()) {
    if (marks().length === 0) {
      content.replaceChildren(el('div.actions', {}, button('Set the floor', askForCorners)));
      return;
    }
    content.replaceChildren(
      ...(byPoint ? marks().map(point) : [side('From 1 to 2', 'x'), side('From 2 to 3', 'y')]),
      el('div.actions', {},
        button('Click anew', askForCorners),
        !byPoint && button('Edit each point', () => relist(true)),
        button('Remove floor', remove)));
  }

  const unfinished = () => (marks().some(({ metres }) => Number.isNaN(metres.x + metres.y)) ? UNMEASURED : null);
  return {
    element: card('Floor', verdict, content),
    relist,
    /** Why it cannot be saved yet. */
    unfinished,
    /** @param {Point[]} corners */
    place(corners) {
      const { x, y } = isRectangle() ? marks()[2].metres : { x: NaN, y: NaN };
      layout().floor = rectangle(x, y).map((metres, i) => ({ at: corners[i], metres }));
      matrix = undefined;
    },
    /** @param {Advice} advice */
    advise({ homography, floorProblem }) {
      const problem = unfinished() ?? floorProblem;
      matrix = problem ? undefined : homography;
      verdict.className = problem ? 'hint warning' : 'hint';
      show(verdict, problem ?? (matrix
        ? 'Each square should be one metre on the floor. If not, drag a corner or correct a length.'
        : 'Four clicks and two lengths give people per square metre, and walking speed.'));
    },
    /** @param {CanvasRenderingContext2D} context @param {Size} size */
    paint(context, size) {
      if (matrix) paintMetreGrid(context, size, matrix);
      const corners = marks().map(({ at }) => at);
      if (isRectangle()) {
        context.beginPath();
        for (const { x, y } of [...corners, corners[0]]) context.lineTo(x * size.width, y * size.height);
        Object.assign(context, { strokeStyle: SHAPE_COLOURS.floor, lineWidth: 2 }).stroke();
      }
      paintHandles(context, size, corners, SHAPE_COLOURS.floor);
      corners.forEach(({ x, y }, i) => {
        paintTag(context, size, `${i + 1}`, x * size.width, y * size.height - 9, SHAPE_COLOURS.floor);
      });
    },
  };
}
