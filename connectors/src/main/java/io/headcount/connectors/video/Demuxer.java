package io.headcount.connectors.video;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.ffmpeg.global.avcodec.AVDISCARD_ALL;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_DURATION_FROM_STREAM;
import static org.bytedeco.ffmpeg.global.avformat.AVFMT_NOTIMESTAMPS;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_ATTACHED_PIC;
import static org.bytedeco.ffmpeg.global.avformat.av_find_best_stream;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_frame_rate;
import static org.bytedeco.ffmpeg.global.avformat.av_guess_sample_aspect_ratio;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_find_stream_info;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EAGAIN;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EXIT;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_VIDEO;
import static org.bytedeco.ffmpeg.global.avutil.AV_TIME_BASE;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_get;
import static org.bytedeco.ffmpeg.global.avutil.av_q2d;

import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVRational;

/** An open container or stream, and the packets of its main video. */
final class Demuxer implements AutoCloseable {
  private static final Duration GOODBYE = Duration.ofSeconds(1);
  private static final double USUAL_FRAME_RATE = 25;

  // FFmpeg would draw text files as terminal art.
  private static final Set<String> TEXT_FORMATS = Set.of("tty", "bin", "xbin", "adf", "idf");

  private final AVFormatContext input;
  private final AVStream stream;
  private final boolean live;

  /** Takes over an input. A live one is not probed if it names its streams, to start at once. */
  Demuxer(AVFormatContext input, boolean live) {
    this.input = input;
    this.live = live;
    try {
      if (!live || mainVideo() < 0) {
        Ffmpeg.check(avformat_find_stream_info(input, (AVDictionary) null));
      }
      stream = selectVideo();
    } catch (VideoException e) {
      close();
      throw e;
    }
  }

  private int mainVideo() {
    return av_find_best_stream(input, AVMEDIA_TYPE_VIDEO, -1, -1, (AVCodec) null, 0);
  }

  private AVStream selectVideo() {
    int index = mainVideo();
    if (index < 0
        || TEXT_FORMATS.contains(format())
        || (input.streams(index).disposition() & AV_DISPOSITION_ATTACHED_PIC) != 0) {
      throw new VideoException("it holds no video");
    }
    for (int other = 0; other < input.nb_streams(); other++) {
      if (other != index) {
        input.streams(other).discard(AVDISCARD_ALL);
      }
    }
    return input.streams(index);
  }

  AVStream stream() {
    return stream;
  }

  /** Returns FFmpeg's name for the container, such as {@code hls}. */
  String format() {
    return input.iformat().name().getString();
  }

  double frameRate() {
    try (AVRational guess = av_guess_frame_rate(input, stream, null)) {
      double rate = av_q2d(guess);
      return rate > 0 && rate <= 1000 ? rate : USUAL_FRAME_RATE;
    }
  }

  boolean isLive() {
    return live;
  }

  /** Whether this is a bare stream of frames, with no clock of a container's. */
  boolean isBare() {
    return (input.iformat().flags() & AVFMT_NOTIMESTAMPS) != 0 || format().endsWith("_pipe");
  }

  /** How long the container says that the video lasts, if it says so. */
  Optional<Duration> statedLength() {
    if (input.duration_estimation_method() != AVFMT_DURATION_FROM_STREAM) {
      return Optional.empty();
    }
    // The container's own length may be that of its sound.
    double seconds =
        stream.duration() > 0
            ? stream.duration() * av_q2d(stream.time_base())
            : input.nb_streams() == 1 ? (double) input.duration() / AV_TIME_BASE : 0;
    return seconds > 0 ? Optional.of(Duration.ofMillis((long) (seconds * 1000))) : Optional.empty();
  }

  Optional<String> tag(String name) {
    return Optional.ofNullable(av_dict_get(input.metadata(), name, null, 0))
        .map(entry -> entry.value().getString(UTF_8));
  }

  /** The shape of a frame's pixels may be stated by the container alone. */
  void notePixelAspect(AVFrame frame) {
    try (AVRational aspect = av_guess_sample_aspect_ratio(input, stream, frame)) {
      frame.sample_aspect_ratio(aspect);
    }
  }

  /** Reads the next video packet, and returns 0 or FFmpeg's error code. */
  int read(AVPacket packet) {
    while (!Deadline.hasPassed()) {
      av_packet_unref(packet);
      int result = av_read_frame(input, packet);
      // After a silence, the parser gives up the frame that it has held since before it.
      if (Deadline.hasPassed()) {
        break;
      }
      if (result < 0 ? result != AVERROR_EAGAIN() : packet.stream_index() == stream.index()) {
        return Math.min(result, 0);
      }
    }
    return AVERROR_EXIT;
  }

  @Override
  public void close() {
    Deadline.start(GOODBYE);
    avformat_close_input(input);
  }
}
