package io.headcount.connectors.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headcount.imaging.BadInputException;
import java.net.URI;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiveAddressTest {
  @ParameterizedTest
  @CsvSource({
    "rtsp://cam.example/live, rtsp://cam.example/live",
    "RTSP://me:p@ss/w!rd@cam:554/a, rtsp://me:p%40ss%2Fw%21rd@cam:554/a",
    "rtsp://me:already%40done@cam/a, rtsp://me:already%40done@cam/a",
    "rtsp://me:100%@cam/a, rtsp://me:100%25@cam/a",
    "rtsp://me:123/abc@cam/a, rtsp://me:123%2Fabc@cam/a",
    "http://cam/video@2x.mjpg, http://cam/video@2x.mjpg",
    "http://127.0.0.1:8080/v?user=a@b, http://127.0.0.1:8080/v?user=a@b"
  })
  void onlyTheLoginIsEscaped(String given, String opened) {
    assertThat(LiveAddress.parse(given).orElseThrow().url()).isEqualTo(opened);
  }

  @Property(seed = "1", tries = 300)
  void anyPasswordSurvivesAndNeverShows(
      @ForAll @CharRange(from = ' ', to = 'ÿ') @StringLength(max = 12) String tail) {
    String password = "Xq" + tail.replace("%", "");
    LiveAddress address = LiveAddress.parse("rtsp://me:" + password + "@cam:554/a").orElseThrow();

    URI uri = URI.create(address.url());
    assertThat(uri.getUserInfo()).isEqualTo("me:" + password);
    assertThat(uri.getHost()).isEqualTo("cam");
    assertThat(address.toString()).doesNotContain("Xq");
  }

  @Test
  void pathsAreNotLiveAndOtherProtocolsAreRefused() {
    assertThat(LiveAddress.parse("C:\\clips\\a.mp4")).isEmpty();
    assertThat(LiveAddress.parse("clips/12:30.mp4")).isEmpty();
    assertThatThrownBy(() -> LiveAddress.parse("ftp://me:secret@host/a"))
        .isInstanceOf(BadInputException.class)
        .hasMessageNotContaining("secret");
  }

  @Test
  void eachSystemNamesItsWebcamsInItsOwnWay() {
    assertThat(LiveAddress.webcam("0", "Linux").url()).isEqualTo("/dev/video0");
    assertThat(LiveAddress.webcam("0", "Mac OS X").url()).isEqualTo("0:none");
    assertThat(LiveAddress.webcam("USB Camera", "Windows 11").url()).isEqualTo("video=USB Camera");
  }
}
