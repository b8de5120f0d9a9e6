package io.headcount.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.headcount.site.Camera;
import io.headcount.site.Site;
import io.headcount.site.SiteFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SiteWatcherTest {
  @Test
  void aGoodEditIsAppliedAndABadOneLeavesTheSiteInForce(@TempDir Path dir) throws IOException {
    Path file = Files.writeString(dir.resolve("site.yaml"), "cameras: [{id: a}]");
    SiteWatcher watcher = new SiteWatcher(file, () -> SiteFile.read(file));
    List<Site> applied = new ArrayList<>();
    ConditionFactory patiently = await().atMost(Duration.ofMinutes(1)).pollInSameThread();

    Files.writeString(file, "cameras:\n- {id: b, fps: many}");
    patiently.until(() -> look(watcher, applied).refusal() != null);
    assertThat(watcher.refusal()).contains("line 2: fps must be");
    assertThat(watcher.site().cameras()).extracting(Camera::id).containsExactly("a");

    Files.writeString(file, "cameras: [{id: b}]");
    patiently.until(() -> look(watcher, applied).refusal() == null);
    assertThat(applied).containsExactly(SiteFile.read(file));
  }

  private static SiteWatcher look(SiteWatcher watcher, List<Site> applied) {
    watcher.check(applied::add);
    return watcher;
  }
}
