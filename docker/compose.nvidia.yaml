# Runs the model on an NVIDIA GPU. The host needs the driver and the NVIDIA Container Toolkit.
# docker compose -f docker/compose.yaml -f docker/compose.nvidia.yaml up --build
services:
  jobmanager:
    command: >-
      standalone-job --job-classname io.headcount.app.pipeline.ClusterJob
      --bootstrap-servers kafka:19092 --config /site/site.yaml --resume /opt/flink/state
      --device gpu

  taskmanager:
    build: {context: .., dockerfile: docker/Dockerfile, target: flink-cuda}
    deploy:
      resources:
        reservations:
          devices:
            - {driver: nvidia, count: 1, capabilities: [gpu]}
