package io.headcount.imaging;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Finds the orientation tag in a JPEG, PNG, WebP or TIFF file, without reading anything else. */
final class Exif {
  private static final int ORIENTATION_TAG = 0x0112;
  private static final int ENTRY_BYTES = 12;
  private static final int JPEG_START = 0xffd8;
  private static final int JPEG_APP1 = 0xffe1;
  private static final int JPEG_SCAN = 0xffda;
  private static final int JPEG_FILL = 0xffff;
  private static final String PREFIX = "Exif\0\0";
  private static final int ABSENT = -1;

  private Exif() {}

  static Orientation orientation(byte[] file) {
    try {
      int start = find(file);
      if (start == ABSENT) {
        return Orientation.UPRIGHT;
      }
      int header = has(file, start, PREFIX) ? start + PREFIX.length() : start;
      return read(ByteBuffer.wrap(file).slice(header, file.length - header));
    } catch (IndexOutOfBoundsException brokenMetadata) {
      // Viewers show such a file as it is stored.
      return Orientation.UPRIGHT;
    }
  }

  private static int find(byte[] file) {
    ByteBuffer data = ByteBuffer.wrap(file);
    if (data.getChar(0) == JPEG_START) {
      return findJpegSegment(file);
    }
    if (has(file, 1, "PNG")) {
      for (int at = 8; data.getInt(at) >= 0; at += 12 + data.getInt(at)) {
        if (has(file, at + 4, "eXIf")) {
          return at + 8;
        }
      }
    } else if (has(file, 8, "WEBP")) {
      data.order(ByteOrder.LITTLE_ENDIAN);
      for (int at = 12; data.getInt(at + 4) >= 0; at += (9 + data.getInt(at + 4)) & ~1) {
        if (has(file, at, "EXIF")) {
          return at + 8;
        }
      }
    }
    return has(file, 0, "II*") || has(file, 0, "MM\0*") ? 0 : ABSENT;
  }

  private static int findJpegSegment(byte[] file) {
    ByteBuffer data = ByteBuffer.wrap(file);
    int at = 2;
    while (file[at] == (byte) 0xff && data.getChar(at) != JPEG_SCAN) {
      if (data.getChar(at) == JPEG_APP1 && has(file, at + 4, PREFIX)) {
        return at + 4;
      }
      at += data.getChar(at) == JPEG_FILL ? 1 : 2 + data.getChar(at + 2);
    }
    return ABSENT;
  }

  private static Orientation read(ByteBuffer tiff) {
    tiff.order(tiff.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    int directory = tiff.getInt(4);
    for (int i = 0; i < tiff.getChar(directory); i++) {
      int entry = directory + 2 + i * ENTRY_BYTES;
      if (tiff.getChar(entry) == ORIENTATION_TAG) {
        return Orientation.ofTag(tiff.getChar(entry + 8));
      }
    }
    return Orientation.UPRIGHT;
  }

  private static boolean has(byte[] file, int at, String text) {
    return new String(file, at, text.length(), StandardCharsets.ISO_8859_1).equals(text);
  }
}
