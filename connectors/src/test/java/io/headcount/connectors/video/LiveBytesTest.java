package io.headcount.connectors.video;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_MJPEG;
import static org.bytedeco.ffmpeg.global.avcodec.av_new_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;

import com.sun.net.httpserver.HttpServer;
import io.headcount.imaging.Picture;
import io.headcount.site.Camera;
import io.headcount.site.Capture;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.Size;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiveBytesTest {
  @Test
  void aLargeStreamThatStatesNoSizeGetsItsThreadsAndLosesNoFrame(@TempDir Path dir)
      throws Exception {
    Clips clips = new Clips(dir);
    assertThat(play(clips.convert("4k.mp4", "large.h264", "-c copy"), 4)).isPositive();
    assertThat(play(clips.convert("plain.mp4", "small.h264", "-c copy"), 1)).isEqualTo(20);
  }

  @Test
  void aHoleInAKeyframeSpoilsEveryFrameUntilTheNextKeyframe(@TempDir Path dir) throws Exception {
    String noisy = "-vf noise=alls=60,loop=1:20,setpts=N/10/TB -c:v libopenh264 -b:v 2M -g 10";
    Path file = new Clips(dir).convert("plain.mp4", "lossy.h264", noisy);
    String video = new String(Files.readAllBytes(file), ISO_8859_1);
    String keyframe = "\0\0\1\145";
    int hole = video.indexOf(keyframe, video.indexOf(keyframe) + 1) + 1400;
    Files.writeString(file, video.substring(0, hole) + video.substring(hole + 1400), ISO_8859_1);
    StringBuilder frames = new StringBuilder();

    play(file, stream -> frames.append(stream.isWhole() ? "" : "x").append(stream.takeDamaged()));

    assertThat(frames).matches("0{10}(x1){10}0+");
  }

  private static int play(Path file, int threads) throws IOException {
    return play(file, stream -> assertThat(stream.decoderThreads()).isEqualTo(threads));
  }

  /** Returns the frames that came. */
  private static int play(Path file, Consumer<DemuxedStream> atEachFrame) throws IOException {
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            exchange.sendResponseHeaders(200, 0);
            Files.copy(file, exchange.getResponseBody());
          }
        });
    server.start();
    String url = "http://127.0.0.1:" + server.getAddress().getPort() + "/" + file.getFileName();
    LiveAddress address = LiveAddress.parse(url).orElseThrow();
    int frames = 0;
    try (LiveStream stream =
        new LiveSource(address, Camera.of("a", url), Duration.ofMinutes(1), null, note -> {})
            .open()) {
      for (; catchThrowable(stream::next) == null; frames++) {
        atEachFrame.accept((DemuxedStream) stream);
      }
    } finally {
      server.stop(0);
    }
    return frames;
  }

  @Property(tries = 100, seed = "1")
  void picturesAreFoundWhateverTextLiesBetweenThem(
      @ForAll @Size(min = 1, max = 5) List<@CharRange(from = 1, to = 126) String> partHeads)
      throws IOException {
    // A segment that holds a thumbnail's markers, then a scan with an escaped byte and a restart.
    byte[] jpeg =
        HexFormat.of().parseHex("ffd8" + "ffe10006ffd8ffd9" + "ffda0002" + "12ff00ffd034" + "ffd9");
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    for (String head : partHeads) {
      body.write(head.getBytes(UTF_8));
      body.write(jpeg);
    }
    PictureSplitter splitter = new PictureSplitter(new ByteArrayInputStream(body.toByteArray()));

    for (int part = 0; part < partHeads.size(); part++) {
      assertThat(splitter.next()).isEqualTo(jpeg);
    }
    assertThat(splitter.next()).isNull();
  }

  @Test
  void aListOfPlaylistsLeadsToTheOneWithTheMostDetail() throws IOException {
    String master =
        """
        #EXTM3U
        #EXT-X-STREAM-INF:AVERAGE-BANDWIDTH=9000000,BANDWIDTH=100
        low.m3u8
        #EXT-X-STREAM-INF:BANDWIDTH=900,RESOLUTION=1280x720
        hd/live.m3u8?key=1
        """;

    assertThat(Playlist.parse(master, "http://me:pw@camera/a/all.m3u8").variant())
        .isEqualTo("http://me:pw@camera/a/hd/live.m3u8?key=1");
  }

  @Test
  void aJpegThatIsCutAnywhereDoesNotDecode() {
    BufferedImage noise = new BufferedImage(160, 120, BufferedImage.TYPE_3BYTE_BGR);
    new Random(1).nextBytes(Picture.of(noise).bgr());
    AVPacket packet = av_packet_alloc();
    AVFrame frame = av_frame_alloc();
    try (FrameConverter converter = new FrameConverter();
        Codec codec = new Codec(AV_CODEC_ID_MJPEG, null, 1)) {
      byte[] jpeg =
          FrameConverter.asFrame(Picture.of(noise), it -> converter.jpeg(it, Capture.PLAIN, 160))
              .image();
      for (int percent = 1; percent <= 100; percent++) {
        av_packet_unref(packet);
        av_new_packet(packet, jpeg.length * percent / 100);
        packet.data().put(jpeg, 0, packet.size());

        assertThat(codec.decodeAlone(packet, frame)).as("%d%%", percent).isEqualTo(percent == 100);
      }
    } finally {
      av_packet_free(packet);
      av_frame_free(frame);
    }
  }
}
