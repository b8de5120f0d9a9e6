# The lines on which crossings are scored against the PETS labels (see docs/crossings.md).
version: 1
cameras:
  - id: pets
    lines:
      - {id: left, from: [0.3, 0], to: [0.3, 1]}
      - {id: centre, from: [0.5, 0], to: [0.5, 1]}
      - {id: right, from: [0.7, 0], to: [0.7, 1]}
      - {id: far, from: [0, 0.5], to: [1, 0.5]}
      - {id: near, from: [0, 0.7], to: [1, 0.7]}
      - {id: slanted, from: [0.4, 0.3], to: [0.9, 0.8]}
