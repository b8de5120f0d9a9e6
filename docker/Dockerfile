# From the repository's root: docker build -f docker/Dockerfile --target TARGET .
#   headcount   the command line: ingest, dashboard, notify, run and the rest
#   flink-cpu   Flink with the job, on the CPU
#   flink-cuda  the same on NVIDIA GPUs

FROM eclipse-temurin:17-jdk AS build
WORKDIR /src
COPY . .
RUN ./mvnw --batch-mode --quiet -Dquick -Pdist -Dmaven.test.skip=true package \
    && mkdir /opt/headcount \
    && tar -xzf app/target/headcount-*.tar.gz --strip-components=1 -C /opt/headcount

FROM eclipse-temurin:17-jre AS headcount
COPY --from=build /opt/headcount /opt/headcount
# It needs a home, as the native libraries unpack there.
# FFmpeg's ARM64 build links to these.
RUN if [ "$(uname -m)" = aarch64 ]; then \
      apt-get update && apt-get install --yes --no-install-recommends libva2 libva-drm2 libdrm2 \
      && rm -rf /var/lib/apt/lists/*; \
    fi
RUN useradd --create-home --uid 9999 headcount
USER 9999
ENTRYPOINT ["/opt/headcount/headcount"]

FROM flink:2.2.1-java17 AS flink-cpu
RUN --mount=from=build,source=/src,target=/src \
    /src/docker/install-job.sh /src/app/target/flink /opt/flink \
    && install -d -o flink -g flink /opt/flink/state
ENV OPT_OUT_TRACKING=true DJL_OFFLINE=true \
    MALLOC_MMAP_THRESHOLD_=33554432 MALLOC_TRIM_THRESHOLD_=536870912 MALLOC_TOP_PAD_=67108864
USER flink

# libtorch brings CUDA's libraries; the container runtime brings the driver.
FROM eclipse-temurin:17-jdk AS libtorch
RUN apt-get update && apt-get install --yes --no-install-recommends curl unzip
COPY install-cuda.sh /
RUN HEADCOUNT_CUDA=/opt/cuda /install-cuda.sh

FROM flink-cpu AS flink-cuda
COPY --from=libtorch /opt/cuda /opt/cuda
# Some Kubernetes services mount the driver under /usr/local/nvidia.
ENV HEADCOUNT_CUDA=/opt/cuda LD_LIBRARY_PATH=/usr/local/nvidia/lib64 \
    NVIDIA_VISIBLE_DEVICES=all NVIDIA_DRIVER_CAPABILITIES=compute,utility
