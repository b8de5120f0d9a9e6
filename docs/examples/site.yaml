# yaml-language-server: $schema=../../site/src/main/resources/schemas/site.schema.json
# The bundled clip as a live camera: ./headcount run --config docs/examples/site.yaml
version: 1
cameras:
  - id: Campus square
    source: sample.mp4
    loop: true
    fps: 5
    zones:
      - id: Crossroads
        polygon: [[0.5, 0.38], [0.8, 0.37], [0.99, 0.56], [0.99, 0.79], [0.62, 0.6]]
        alert: {above: 3, for: 2s}
      - id: West path
        polygon: [[0.02, 0.34], [0.35, 0.39], [0.42, 0.53], [0.02, 0.45]]
    lines:
      - {id: Gate, from: [0.42, 0.36], to: [0.54, 0.62]}
    ignore: # a signpost
      - [[0.02, 0.21], [0.09, 0.21], [0.09, 0.27], [0.02, 0.27]]
areas:
  - id: West of the gate
    doors: [{camera: Campus square, line: Gate}]
    reset: "04:00"
    alert: {above: 25}
