# The compose stack's cameras. This folder is /site in the containers.
cameras:
  - id: camera
    source: ${CAMERA}
    fps: 5
