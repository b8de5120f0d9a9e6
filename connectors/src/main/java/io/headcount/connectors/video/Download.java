package io.headcount.connectors.video;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.ffmpeg.global.avformat.AVIO_FLAG_READ;
import static org.bytedeco.ffmpeg.global.avformat.avio_closep;
import static org.bytedeco.ffmpeg.global.avformat.avio_open2;
import static org.bytedeco.ffmpeg.global.avformat.avio_read;
import static org.bytedeco.ffmpeg.global.avformat.avio_read_partial;
import static org.bytedeco.ffmpeg.global.avformat.avio_seek;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EXIT;
import static org.bytedeco.ffmpeg.global.avutil.AV_OPT_SEARCH_CHILDREN;
import static org.bytedeco.ffmpeg.global.avutil.av_free;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_get;

import java.io.InputStream;
import java.util.Locale;
import java.util.Map;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVIOInterruptCB;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;

/** The body of an HTTP answer, read through FFmpeg so that a demuxer can take it over. */
final class Download extends InputStream {
  private static final int SNIFFED_BYTES = 12;

  private final AVIOContext io = new AVIOContext(null);
  private final byte[] buffer = new byte[16 << 10];
  private int at;
  private int end;

  /** What a body is, by its first bytes and its stated type. */
  enum Kind {
    PICTURES,
    PLAYLIST,
    PAGE,
    OTHER
  }

  Download(String url, Map<String, String> options) {
    try (AVIOInterruptCB interrupt = Ffmpeg.newInterrupt()) {
      Ffmpeg.call(
          url,
          options,
          (address, given) -> avio_open2(io, address, AVIO_FLAG_READ, interrupt, given));
    }
  }

  /** Looks at the start, which can then be read again. */
  Kind sniff() {
    byte[] head = new byte[SNIFFED_BYTES];
    int length = Math.max(0, avio_read(io, head, head.length));
    Ffmpeg.check((int) avio_seek(io, 0, 0));
    String start = new String(head, 0, length, ISO_8859_1);
    String type = option("mime_type").toLowerCase(Locale.ROOT);
    if (start.contains("#EXTM3U")) {
      return Kind.PLAYLIST;
    }
    if (type.startsWith("multipart/") || start.matches("(?s)\\xff\\xd8.*|\\x89PNG.*|\\s*--.*")) {
      return Kind.PICTURES;
    }
    return type.contains("html") || start.matches("(?is)\\W*<(!doctype|html).*")
        ? Kind.PAGE
        : Kind.OTHER;
  }

  /** The address after any redirection. */
  String location() {
    return option("location");
  }

  /** Adds the cookies so far to the options of the next request, as MediaMTX needs. */
  void passCookies(Map<String, String> options) {
    String cookies = option("cookies");
    if (!cookies.isEmpty()) {
      options.put("cookies", cookies);
    }
  }

  private String option(String name) {
    BytePointer value = new BytePointer((Pointer) null);
    if (av_opt_get(io, name, AV_OPT_SEARCH_CHILDREN, value) < 0 || value.isNull()) {
      return "";
    }
    String text = value.getString(UTF_8);
    av_free(value);
    return text;
  }

  AVIOContext io() {
    return io;
  }

  @Override
  public int read() {
    while (at == end) {
      int result =
          Deadline.hasPassed() ? AVERROR_EXIT : avio_read_partial(io, buffer, buffer.length);
      if (result == AVERROR_EOF) {
        return -1;
      }
      end = Ffmpeg.check(result);
      at = 0;
    }
    return buffer[at++] & 0xff;
  }

  @Override
  public int read(byte[] into, int offset, int length) {
    int first = length == 0 ? 0 : read();
    if (length == 0 || first < 0) {
      return first;
    }
    int taken = Math.min(length, end - --at);
    System.arraycopy(buffer, at, into, offset, taken);
    at += taken;
    return taken;
  }

  @Override
  public void close() {
    avio_closep(io);
  }
}
