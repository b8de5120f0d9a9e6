package io.headcount.connectors.video;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.ffmpeg.global.avdevice.avdevice_register_all;
import static org.bytedeco.ffmpeg.global.avformat.av_find_input_format;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_network_init;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EXIT;
import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_QUIET;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;
import static org.bytedeco.ffmpeg.global.avutil.av_log_set_level;
import static org.bytedeco.ffmpeg.global.avutil.av_strerror;
import static org.bytedeco.ffmpeg.global.avutil.av_version_info;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToIntBiFunction;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOInterruptCB;
import org.bytedeco.ffmpeg.avformat.AVInputFormat;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.javacpp.BytePointer;
import org.jspecify.annotations.Nullable;

/** FFmpeg's process-wide settings and its error codes. */
public final class Ffmpeg {
  static {
    // FFmpeg's log quotes whole URLs, passwords included.
    av_log_set_level(AV_LOG_QUIET);
    avformat_network_init();
  }

  private Ffmpeg() {}

  /** Loads the libraries, and returns their version. */
  public static String version() {
    return av_version_info().getString();
  }

  /** Returns a context for one input, whose blocking calls obey the thread's {@link Deadline}. */
  static AVFormatContext newInput() {
    AVFormatContext input = avformat_alloc_context();
    input.interrupt_callback().callback(Deadline.CALLBACK);
    return input;
  }

  /** The same for a connection that has no input yet. */
  static AVIOInterruptCB newInterrupt() {
    return new AVIOInterruptCB().callback(Deadline.CALLBACK).opaque(null);
  }

  /** Opens an input from {@link #newInput}, which is freed if that fails. */
  static AVFormatContext open(
      AVFormatContext input,
      String url,
      @Nullable AVInputFormat format,
      Map<String, String> options) {
    call(url, options, (address, given) -> avformat_open_input(input, address, format, given));
    return input;
  }

  static AVFormatContext openFile(Path file) {
    Deadline.start(null);
    // The prefix keeps a colon in the name from being read as a protocol.
    return open(
        newInput(), "file:" + file.toAbsolutePath(), null, Map.of("protocol_whitelist", "file"));
  }

  /** Makes one of the calls that take an address and options, and checks its result. */
  static void call(
      String url, Map<String, String> options, ToIntBiFunction<BytePointer, AVDictionary> call) {
    AVDictionary dictionary = new AVDictionary(null);
    options.forEach((key, value) -> av_dict_set(dictionary, key, value, 0));
    try (BytePointer address = new BytePointer(url, UTF_8)) {
      check(call.applyAsInt(address, dictionary));
    } finally {
      av_dict_free(dictionary);
    }
  }

  /** Returns the demuxer of a capture device. Its library loads only here, as few need it. */
  static AVInputFormat deviceFormat(String name) {
    try {
      avdevice_register_all();
    } catch (LinkageError e) {
      throw new VideoException("FFmpeg's webcam library does not load: " + e.getMessage());
    }
    AVInputFormat format = av_find_input_format(name);
    if (format == null) {
      throw new VideoException("this FFmpeg has no " + name + " webcam support");
    }
    return format;
  }

  /** Returns a call's result, unless it is an error code. */
  static int check(int result) {
    if (result < 0) {
      throw new VideoException(describe(result));
    }
    return result;
  }

  static String describe(int error) {
    if (error == AVERROR_EXIT) {
      return "timed out";
    }
    byte[] text = new byte[256];
    av_strerror(error, text, text.length);
    return new String(text, UTF_8).split("\0", -1)[0].toLowerCase(Locale.ROOT);
  }
}
