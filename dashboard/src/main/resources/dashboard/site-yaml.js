// Writes a camera's shapes as site.yaml.

/** YAML reads a JSON string as the same text, and site.yaml reads $${ as a plain ${. */
function quoted(name) {
  return JSON.stringify(name).replaceAll('${', () => '$${');
}

/** A coordinate to a thousandth of the frame. */
export function written(fraction) {
  return Number(fraction.toFixed(3));
}

function point({ x, y }) {
  return `[${x}, ${y}]`;
}

function polygon(points) {
  return `[${points.map(point).join(', ')}]`;
}

function alertLine(indent, limit) {
  if (!limit) return [];
  const clearing = limit.clearAt < limit.above ? `, clearAt: ${limit.clearAt}` : '';
  return [`${indent}alert: {above: ${limit.above}, for: ${limit.seconds}s${clearing}}`];
}

const ENTRIES = {
  zone: ({ id, points, alert }) => [
    `      - id: ${quoted(id)}`,
    `        polygon: ${polygon(points)}`,
    ...alertLine('        ', alert),
  ],
  line: ({ id, points: [from, to] }) => [`      - {id: ${quoted(id)}, from: ${point(from)}, to: ${point(to)}}`],
  ignore: ({ points }) => [`      - ${polygon(points)}`],
};

export function siteYaml(camera, { shapes, alert }) {
  const section = (heading, kind) => {
    const entries = shapes.filter((shape) => shape.kind === kind).flatMap(ENTRIES[kind]);
    return entries.length ? [`    ${heading}:`, ...entries] : [];
  };
  return [
    '# Only shapes, to paste into the camera’s entry. With no source, this counts nothing.',
    'cameras:',
    `  - id: ${quoted(camera)}`,
    ...alertLine('    ', alert),
    ...section('zones', 'zone'),
    ...section('lines', 'line'),
    ...section('ignore', 'ignore'),
    '',
  ].join('\n');
}
