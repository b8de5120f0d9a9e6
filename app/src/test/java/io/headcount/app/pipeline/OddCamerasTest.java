package io.headcount.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.headcount.app.Outcome;
import io.headcount.connectors.video.LiveAddress;
import io.headcount.connectors.video.LiveSource;
import io.headcount.connectors.video.LiveStream;
import io.headcount.site.SiteFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ServerSocketFactory;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What ingest and the doctor make of {@link OddCamera}'s streams. */
class OddCamerasTest {
  private static final Duration SHORT = Duration.ofSeconds(2);

  @TempDir static Path dir;
  private static OddCamera plain;
  private static OddCamera secure;
  private static OddCamera selfSigned;

  private final List<String> notes = new ArrayList<>();

  @BeforeAll
  static void start() throws Exception {
    String keytool = Path.of(Child.java()).resolveSibling("keytool").toString();
    for (String step :
        List.of(
            "-genkeypair -alias ca -keyalg EC -dname CN=ca -ext bc:c",
            "-genkeypair -alias other -keyalg EC -dname CN=other -ext bc:c",
            "-genkeypair -alias cam -signer ca -keyalg EC -dname CN=cam -ext san=ip:127.0.0.1")) {
      Child.run(dir, (Object[]) (keytool + " -keystore keys -storepass secret " + step).split(" "));
    }
    char[] password = "secret".toCharArray();
    KeyStore keys = KeyStore.getInstance(dir.resolve("keys").toFile(), password);
    for (String name : List.of("ca", "other", "cam")) {
      String body = Base64.getMimeEncoder().encodeToString(keys.getCertificate(name).getEncoded());
      Files.writeString(
          dir.resolve(name),
          "-----BEGIN CERTIFICATE-----\n" + body + "\n-----END CERTIFICATE-----\n");
    }
    plain = new OddCamera(ServerSocketFactory.getDefault());
    secure = showing("cam");
    selfSigned = showing("other");
  }

  private static OddCamera showing(String certificate) throws Exception {
    char[] password = "secret".toCharArray();
    KeyStore keys = KeyStore.getInstance(dir.resolve("keys").toFile(), password);
    for (String alias : Collections.list(keys.aliases())) {
      if (!alias.equals(certificate)) {
        keys.deleteEntry(alias);
      }
    }
    KeyManagerFactory manager = KeyManagerFactory.getInstance("PKIX");
    manager.init(keys, password);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(manager.getKeyManagers(), null, null);
    return new OddCamera(tls.getServerSocketFactory());
  }

  @AfterAll
  static void stop() throws IOException {
    plain.close();
    secure.close();
    selfSigned.close();
  }

  private LiveSource source(String url, String settings, Duration timeout, LiveSource.Played played)
      throws IOException {
    Path site = Files.writeString(dir.resolve("site.yaml"), "cameras: [{id: a, " + settings + "}]");
    return new LiveSource(
        LiveAddress.parse(url).orElseThrow(),
        SiteFile.read(site).camera("a"),
        timeout,
        played,
        notes::add);
  }

  private List<Boolean> threeFrames(String url, String settings) throws IOException {
    List<Boolean> whole = new ArrayList<>();
    try (LiveStream stream = source(url, settings, Fixtures.PATIENCE, null).open()) {
      while (whole.size() < 3) {
        stream.next();
        whole.add(stream.isWhole() && stream.encode(320).placement().whole().width() == 192);
      }
    }
    return whole;
  }

  /** The frames of one connection, and the words that end it. */
  private static String play(LiveSource source) {
    AtomicInteger frames = new AtomicInteger();
    Throwable end =
        catchThrowable(
            () -> {
              try (LiveStream stream = source.open()) {
                for (stream.next(); ; stream.next()) {
                  frames.incrementAndGet();
                }
              }
            });
    return frames + ": " + end.getMessage();
  }

  @ParameterizedTest
  @CsvSource({
    "http, /late",
    "http, /still.jpg",
    "http, /sha256.jpg",
    "http, /a.m3u8",
    "http, /mediamtx/index.m3u8",
    "rtsp, /sha256",
    "rtsp, /both"
  })
  void itIsRead(String scheme, String path) throws IOException {
    assertThat(threeFrames(plain.url(scheme, path), "fps: 20")).containsOnly(true);
    assertThat(notes).isEmpty();
  }

  @Test
  void halfAJpegIsPassedOver() throws IOException {
    assertThat(threeFrames(plain.url("http", "/halves"), "")).containsExactly(true, false, true);
  }

  @Test
  void aGapInThePacketsNumbersSpoilsTheFramesUntilAKeyframe() throws IOException {
    StringBuilder frames = new StringBuilder();
    try (OddCamera camera = new OddCamera(ServerSocketFactory.getDefault());
        LiveStream stream = source(camera.url("rtsp", "/a"), "", Fixtures.PATIENCE, null).open()) {
      stream.next();
      camera.skipsANumber.set(true);
      while (frames.indexOf("x-") < 0 && frames.length() < 500) {
        stream.next();
        frames.append(stream.isWhole() ? "-" : "x");
      }
      assertThat(frames).matches("-*x{3,12}-");
      assertThat(stream.takeDamaged()).isEqualTo(frames.toString().replace("-", "").length());
    }
  }

  @Test
  void aCameraThatRefusesTcpIsReadOverUdpWithANote() throws IOException {
    assertThat(threeFrames(plain.url("rtsp", "/udponly"), "")).containsOnly(true);
    assertThat(notes).singleElement().asString().contains("UDP");
  }

  @Test
  void aCameraThatFallsSilentEndsInItsTimeoutWithNoFrameAfterIt() throws IOException {
    assertThat(play(source(plain.url("rtsp", "/dies"), "", Duration.ofSeconds(5), null)))
        .matches("2\\d: timed out waiting for a frame.*");
  }

  @Test
  void aFrozenPlaylistIsPlayedOnceEvenByTheNextRunAndThenOnlyWhatIsNew() throws IOException {
    try (OddCamera camera = new OddCamera(ServerSocketFactory.getDefault())) {
      String url = camera.url("http", "/live.m3u8");
      LiveSource source = source(url, "", SHORT, null);

      assertThat(play(source)).matches("1\\d: its playlist has stopped advancing.*");
      assertThat(play(source)).startsWith("0: its playlist has stopped");
      assertThat(play(source(url, "", SHORT, source.played()))).startsWith("0: ");
      camera.sequence.set(1);
      assertThat(play(source)).matches("[1-9]: .*");
    }
  }

  @Test
  void aPlaylistThatStartsAtZeroForEachViewerIsPlayedEachTimeEvenByTheNextRun() throws IOException {
    String url = plain.url("http", "/go2rtc/index.m3u8");
    LiveSource source = source(url, "", Fixtures.PATIENCE, null);
    for (int connection = 0; connection < 3; connection++) {
      source = connection < 2 ? source : source(url, "", Fixtures.PATIENCE, source.played());
      try (LiveStream stream = source.open()) {
        stream.next();
        assertThat(stream.isWhole()).isTrue();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"/finished.m3u8, 20", "/part.ts, 10"})
  void aFinishedRecordingIsPlayedOnce(String path, int frames) throws IOException {
    LiveSource source = source(plain.url("http", path), "", Fixtures.PATIENCE, null);

    assertThat(play(source)).startsWith(frames + ": it is a finished recording");
    assertThat(play(source)).startsWith("0: it is a finished recording");
  }

  @ParameterizedTest
  @CsvSource({"https, /late", "https, /a.m3u8", "rtsps, /live"})
  void aCertificateIsVerifiedAgainstTheCaIfThereIsOne(String scheme, String path)
      throws IOException {
    String url = secure.url(scheme, path);

    assertThat(threeFrames(url, "")).containsOnly(true);
    assertThat(threeFrames(url, "ca: ca")).containsOnly(true);
    assertThat(threeFrames(selfSigned.url(scheme, path), "ca: other")).containsOnly(true);
    assertThatThrownBy(() -> threeFrames(url, "ca: other")).hasMessageContaining("not signed from");
    assertThatThrownBy(() -> threeFrames(url.replace("127.0.0.1", "localhost"), "ca: ca"))
        .hasMessageContaining("another name");
  }

  @Test
  void theDoctorDescribesEachCameraAndNamesEachRemedyButNoPassword() throws IOException {
    Path site =
        Files.writeString(
            dir.resolve("doctor.yaml"),
            """
            cameras:
              - {id: still, source: '%s', fps: 2, lines: [{id: door, from: [0, 0], to: [1, 1]}]}
              - {id: page, source: '%s'}
              - {id: locked, source: '%s'}
              - {id: lost, source: nowhere.mp4}
            """
                .formatted(
                    plain.url("http", "/still.jpg"),
                    plain.url("http", "/page"),
                    plain.url("rtsp", "/sha256").replace(OddCamera.PASSWORD, "hunter2")));

    Outcome doctor = Outcome.of("doctor", "--config", site, "--camera-timeout=5m");

    assertThat(doctor.status()).isEqualTo(1);
    assertThat(doctor.out())
        .containsPattern("ok +Camera still: mjpeg, 192x144, .* people in one frame: \\d")
        .contains("too slowly for its lines", "FAIL  Camera page: this address is a web page")
        .contains("(401); check the user name", "nowhere.mp4", "Speed: ", "ok    Model: ")
        .doesNotContain("hunter2", OddCamera.PASSWORD);
  }
}
