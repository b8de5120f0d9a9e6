package io.headcount.connectors.video;

import io.headcount.imaging.ImageDecoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Cuts the pictures out of an HTTP body by their own markers. Cameras get the boundaries and the
 * lengths of a multipart stream wrong in every way, so those are not looked at.
 */
final class PictureSplitter {
  private static final int MARKER = 0xff;
  private static final int START = 0xd8;
  private static final int END = 0xd9;
  private static final int PNG = 0x89;

  private final InputStream in;
  private boolean fresh = true;
  private boolean started;

  PictureSplitter(InputStream in) {
    this.in = in;
  }

  /** Returns the next picture, whole or not, or null at the end. */
  byte @Nullable [] next() throws IOException {
    int last = 0;
    while (!started) {
      int next = in.read();
      if (next < 0) {
        return null;
      }
      if (fresh && next == PNG) {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        png.write(next);
        png.write(in.readNBytes(ImageDecoder.MAX_BYTES));
        return png.toByteArray();
      }
      fresh = false;
      started = last == MARKER && next == START;
      last = next;
    }
    return restOfJpeg();
  }

  private byte[] restOfJpeg() throws IOException {
    ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
    jpeg.write(MARKER);
    jpeg.write(START);
    started = false;
    for (int last = 0, next = in.read(); next >= 0; next = in.read()) {
      if (last == MARKER && next == START) {
        started = true;
        break;
      }
      jpeg.write(next);
      if ((last == MARKER && next == END) || jpeg.size() > ImageDecoder.MAX_BYTES) {
        break;
      }
      boolean segment = last == MARKER && hasLength(next);
      if (segment) {
        // Its data may hold any bytes, and a whole thumbnail.
        byte[] length = in.readNBytes(2);
        jpeg.write(length);
        if (length.length == 2) {
          int bytes = Short.toUnsignedInt(ByteBuffer.wrap(length).getShort());
          jpeg.write(in.readNBytes(Math.max(0, bytes - 2)));
        }
      }
      last = segment ? 0 : next;
    }
    return jpeg.toByteArray();
  }

  private static boolean hasLength(int marker) {
    return marker >= 0xc0 && marker != MARKER && (marker < 0xd0 || marker > END);
  }
}
