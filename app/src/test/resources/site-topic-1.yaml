timeZone: Europe/Berlin
cameras:
  - id: hall
    fps: 5
    motion: true
    zones: [{id: queue, polygon: [[0, 0], [1, 0], [1, 1]], alert: {above: 4, for: 30s, clearAt: 2}}]
    lines: [{id: door, from: [0, 0.5], to: [1, 0.5]}]
    ignore: [[[0, 0], [0.1, 0], [0, 0.1]]]
areas: [{id: shop, doors: [{camera: hall, line: door, reverse: true}], reset: '04:00', alert: {above: 50}}]
