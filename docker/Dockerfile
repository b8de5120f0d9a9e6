# From the repository's root: docker build -f docker/Dockerfile --target TARGET .
#   headcount   the command line: ingest, dashboard, tail, run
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
ADD https://download.pytorch.org/libtorch/cu128/libtorch-cxx11-abi-shared-with-deps-2.7.1%2Bcu128.zip /libtorch.zip
RUN jar -xf /libtorch.zip libtorch/lib

FROM flink-cpu AS flink-cuda
USER root
COPY --from=libtorch /libtorch/lib /opt/libtorch/lib
# DJL would prefer the CPU library.
RUN rm /opt/flink/lib/pytorch-native-cpu-*.jar
ENV PYTORCH_LIBRARY_PATH=/opt/libtorch/lib PYTORCH_VERSION=2.7.1 PYTORCH_FLAVOR=cu128 \
    LD_LIBRARY_PATH=/opt/libtorch/lib \
    NVIDIA_VISIBLE_DEVICES=all NVIDIA_DRIVER_CAPABILITIES=compute,utility
USER flink
