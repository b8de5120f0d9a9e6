// @ts-check
// From the picture to the floor, by the nine numbers that the server has fitted.

/** One row of the matrix, applied to a point. @param {number[]} matrix @param {number} row @param {Point} point */
export function rowAt(matrix, row, { x, y }) {
  return matrix[3 * row] * x + matrix[3 * row + 1] * y + matrix[3 * row + 2];
}

/** Null too near the horizon, or above it. @param {number[]} matrix @param {Point} point */
export function toMetres(matrix, point) {
  const weight = rowAt(matrix, 2, point);
  return weight < 1 ? null : { x: rowAt(matrix, 0, point) / weight, y: rowAt(matrix, 1, point) / weight };
}

/** @param {number[]} matrix */
export function determinant([a, b, c, d, e, f, g, h, i]) {
  return a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g);
}
