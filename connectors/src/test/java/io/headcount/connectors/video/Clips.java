package io.headcount.connectors.video;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bytedeco.ffmpeg.ffmpeg;
import org.bytedeco.javacpp.Loader;

/** The test clips, and others made of them by the FFmpeg program that comes with its libraries. */
record Clips(Path dir) {
  static byte[] bytes(String resource) throws IOException {
    try (InputStream clip = Clips.class.getResourceAsStream(resource)) {
      return clip.readAllBytes();
    }
  }

  Path copy(String resource, String name) throws IOException {
    return Files.write(dir.resolve(name), bytes(resource));
  }

  Path convert(String resource, String name, String options) throws Exception {
    List<String> command = new ArrayList<>(List.of(program(), "-v", "error", "-y", "-i"));
    command.add(copy(resource, ".source").toString());
    command.addAll(List.of(options.split(" ")));
    command.add(dir.resolve(name).toString());
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
    Files.delete(dir.resolve(".source"));
    return dir.resolve(name);
  }

  /** The program links to the system's sound and X11 libraries, which a server may lack. */
  private static String program() {
    try {
      return Loader.load(ffmpeg.class);
    } catch (LinkageError e) {
      assumeTrue("true".equals(System.getenv("CI")), "needs libpulse, libasound and libxcb");
      throw e;
    }
  }
}
