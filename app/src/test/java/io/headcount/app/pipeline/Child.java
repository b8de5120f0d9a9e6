package io.headcount.app.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** A process of the test's own, with its output in files. */
final class Child implements AutoCloseable {
  private final Process process;
  private final Path out;
  private final Path err;

  Child(Path dir, Map<String, String> environment, List<?> command) throws IOException {
    out = Files.createTempFile(dir, "out", ".log");
    err = Files.createTempFile(dir, "err", ".log");
    ProcessBuilder builder = new ProcessBuilder(command.stream().map(Object::toString).toList());
    builder.environment().putAll(environment);
    builder.directory(dir.toFile()).redirectOutput(out.toFile()).redirectError(err.toFile());
    process = builder.start();
  }

  static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  /** Runs a command that must succeed, and returns its output. */
  static String run(Path dir, Object... command) throws IOException, InterruptedException {
    try (Child child = new Child(dir, Map.of(), List.of(command))) {
      child.awaitSuccess();
      return child.out();
    }
  }

  /** Returns the whole lines written so far. */
  String out() throws IOException {
    String text = new String(Files.readAllBytes(out), UTF_8);
    return text.substring(0, text.lastIndexOf('\n') + 1);
  }

  String err() throws IOException {
    return new String(Files.readAllBytes(err), UTF_8);
  }

  long pid() {
    return process.pid();
  }

  void awaitWhileAlive(Callable<Boolean> condition) {
    Fixtures.eventually()
        .failFast(() -> assertThat(process.isAlive()).as("alive; it said: %s", err()).isTrue())
        .until(condition);
  }

  void awaitSuccess() throws IOException, InterruptedException {
    assertThat(awaitStatus()).as("status; it said: %s", err()).isZero();
  }

  int awaitStatus() throws InterruptedException {
    boolean ended = process.waitFor(Fixtures.PATIENCE.toSeconds(), TimeUnit.SECONDS);
    return ended ? process.exitValue() : -1;
  }

  /** Asks the process to stop, as a service manager would. */
  void terminate() {
    process.destroy();
  }

  /** Ends the process as {@code kill -9} does. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
