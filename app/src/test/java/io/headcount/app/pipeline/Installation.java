package io.headcount.app.pipeline;

import io.headcount.events.CountEvent;
import io.headcount.events.EventJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The distribution archive, unpacked outside the checkout. */
final class Installation {
  private final Path dir;
  private final Path temporaryFiles;

  Installation(Path dir) throws IOException, InterruptedException {
    this.dir = dir;
    temporaryFiles = Files.createDirectory(dir.resolve("tmp"));
    Files.createDirectory(dir.resolve("head count"));
    String archive = System.getProperty("headcount.archive");
    Child.run(dir, "tar", "-xzf", archive, "--strip-components=1", "-C", "head count");
  }

  Child start(Map<String, String> variables, Object... args) throws IOException {
    Map<String, String> environment = new HashMap<>(variables);
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("HEADCOUNT_JAVA_OPTS", "-Djava.io.tmpdir=" + temporaryFiles);
    Stream<Path> launcher = Stream.of(dir.resolve("head count/headcount"));
    return new Child(dir, environment, Stream.concat(launcher, Arrays.stream(args)).toList());
  }

  Path temporaryFiles() {
    return temporaryFiles;
  }

  static List<CountEvent> counts(Child run) throws IOException {
    return run.out().lines().map(line -> EventJson.read(line, CountEvent.class)).toList();
  }
}
