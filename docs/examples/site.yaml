# The bundled clip as a live camera: ./headcount run --config docs/examples/site.yaml
version: 1
cameras:
  - id: Campus square
    source: ../../app/src/main/resources/io/headcount/app/pipeline/sample.mp4
    loop: true
    fps: 5
    zones:
      - id: Crossroads
        polygon: [[0.47, 0.4], [0.74, 0.36], [0.98, 0.56], [0.98, 0.72], [0.62, 0.62]]
        alert: {above: 2, for: 2s}
      - id: West path
        polygon: [[0.04, 0.42], [0.33, 0.37], [0.4, 0.58], [0.04, 0.56]]
    lines:
      - {id: Gate, from: [0.39, 0.33], to: [0.5, 0.66]}
