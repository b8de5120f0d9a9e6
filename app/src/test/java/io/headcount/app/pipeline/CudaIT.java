package io.headcount.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.app.local.EmbeddedBroker;
import io.headcount.app.local.WorkDir;
import io.headcount.events.CountEvent;
import io.headcount.events.EventJson;
import io.headcount.events.MaskEvent;
import io.headcount.events.Topics;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * The real CUDA libraries on a machine with no GPU. {@code .ci/cuda} lays them out and runs this.
 */
@EnabledIfSystemProperty(named = "cuda", matches = ".+", disabledReason = "needs -Dcuda=FOLDER")
class CudaIT {
  private static final String DRIVERS_ERROR = "CUDA reports error 35";

  @TempDir Path dir;
  private final Map<String, String> cuda =
      Map.of("HEADCOUNT_CUDA", "" + System.getProperty("cuda"));

  @Test
  void theCommandLineReachesTheRuntimeAndSaysWhatTheDriverLacks() throws Exception {
    Installation headcount = new Installation(dir);
    Path photo = Files.write(dir.resolve("a.jpg"), Fixtures.jpegs(1, 768).get(0));

    try (Child auto = headcount.start(cuda, "segment", photo)) {
      auto.awaitSuccess();
      assertThat(auto.err()).contains("runs on the CPU: " + DRIVERS_ERROR);
      assertThat(EventJson.read(auto.out(), MaskEvent.class).instances()).isNotEmpty();
    }
    try (Child gpu = headcount.start(cuda, "segment", photo, "--device=gpu")) {
      assertThat(gpu.awaitStatus()).isEqualTo(2);
      assertThat(gpu.err()).contains("none can be used: " + DRIVERS_ERROR).doesNotContain("\tat ");
    }
    try (Child doctor = headcount.start(cuda, "doctor")) {
      assertThat(doctor.awaitStatus()).isEqualTo(1);
      assertThat(doctor.out()).contains("FAIL  GPU: none can be used: " + DRIVERS_ERROR);
    }
  }

  @Test
  void soDoesATaskManagerAndAJobThatCannotWorkFailsOnce() throws Exception {
    Path broken = Files.createDirectories(dir.resolve("broken/torch"));
    Files.writeString(broken.resolve("libtorch.so"), "not a library");
    try (WorkDir work = WorkDir.open(dir);
        EmbeddedBroker broker = new EmbeddedBroker(work);
        StandaloneCluster cluster = new StandaloneCluster(dir.resolve("flink"))) {
      String kafka = "--bootstrap-servers=" + broker.settings().servers();
      try (Child taskManager = cluster.addTaskManager(cuda);
          FrameWriter writer = new FrameWriter(broker.settings())) {
        String job = cluster.submit(List.of(), List.of(kafka));
        writer.frame("door", 0, Fixtures.jpegs(1, 768).get(0));
        try (TopicReader counts = new TopicReader(broker.settings(), Topics.DEFAULT.counts())) {
          assertThat(counts.awaitEvents(CountEvent.class, "door", 1).get(0).count()).isPositive();
        }
        assertThat(taskManager.err()).contains("runs on the CPU: " + DRIVERS_ERROR);
        assertThat(Files.readString(Path.of("/proc/" + taskManager.pid() + "/maps")))
            .contains("cu128", "libtorch_cuda.so", "libcudart");
        cluster.cancel(job);

        assertThat(cluster.onlyFailure(cluster.submit(List.of(), List.of(kafka, "--device=gpu"))))
            .contains(DRIVERS_ERROR);
      }
      Fixtures.eventually()
          .until(() -> cluster.request("GET", "/taskmanagers", "").path("taskmanagers").isEmpty());
      cluster.addTaskManager(Map.of("HEADCOUNT_CUDA", broken.getParent().toString()));

      assertThat(cluster.onlyFailure(cluster.submit(List.of(), List.of(kafka))))
          .contains("PyTorch cannot be loaded", "run install-cuda.sh again");
    }
  }
}
