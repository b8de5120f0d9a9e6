// @ts-check
// People per square metre around any spot: those within about a metre, over that circle's area.

/** A person counts in full up to the inner radius and fades out by the outer, so that shades do not flicker. */
const [INNER, OUTER] = [0.8, 1.2];
const AREA = (Math.PI * (INNER ** 2 + INNER * OUTER + OUTER ** 2)) / 3;

/** @param {Point[]} people in metres @returns {(spot: Point) => number} */
export function localDensity(people) {
  /** Everyone who may be in reach of each square of the floor. @type {Map<number, Point[]>} */
  const nearby = new Map();
  for (const person of people) {
    for (let i = 0; i < 9; i++) {
      const square = squareOf(person, (i % 3) - 1, Math.floor(i / 3) - 1);
      const others = nearby.get(square);
      if (others) others.push(person);
      else nearby.set(square, [person]);
    }
  }
  return (spot) => {
    let count = 0;
    for (const { x, y } of nearby.get(squareOf(spot, 0, 0)) ?? []) {
      const away = Math.sqrt((x - spot.x) ** 2 + (y - spot.y) ** 2);
      count += Math.max(0, Math.min(1, (OUTER - away) / (OUTER - INNER)));
    }
    return count / AREA;
  };
}

/** @param {Point} spot @param {number} across @param {number} down */
function squareOf({ x, y }, across, down) {
  return (Math.floor(x / OUTER) + across) * 32_768 + Math.floor(y / OUTER) + down;
}
