package io.headcount.connectors.video;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.function.ToLongFunction;

/**
 * What a container's own lengths say of whether the file is all there. FFmpeg takes the end of most
 * files for the end of the recording.
 */
enum Truncation {
  WHOLE,
  CUT,
  UNKNOWN;

  private static final int HEADER_BYTES = 16;
  private static final int EBML = 0x1a45dfa3;
  private static final short JPEG_START = (short) 0xffd8;
  private static final short JPEG_END = (short) 0xffd9;
  private static final int TS_PACKET = 188;
  private static final byte TS_SYNC = 0x47;

  /** Gives the bytes from the start of a part to the next part, or 0 where it cannot tell. */
  private interface Stride extends ToLongFunction<ByteBuffer> {}

  static Truncation of(Path file) {
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer head = read(channel, 0);
      String text = text(head);
      if (text.startsWith("ftyp", 4)) {
        return walk(channel, 0, Truncation::box);
      }
      if (head.getInt(0) == EBML) {
        return walk(channel, 0, Truncation::element);
      }
      if (text.startsWith("RIFF")) {
        return walk(channel, 0, Truncation::chunk);
      }
      if (text.startsWith("FLV")) {
        return walk(channel, head.getInt(5) + 4L, Truncation::tag);
      }
      if (head.getShort(0) == JPEG_START) {
        return read(channel, channel.size() - 2).getShort(0) == JPEG_END ? WHOLE : CUT;
      }
      return transportStream(channel);
    } catch (IOException e) {
      return UNKNOWN;
    }
  }

  private static Truncation walk(FileChannel channel, long start, Stride stride)
      throws IOException {
    long size = channel.size();
    long at = Math.max(0, start);
    while (at < size) {
      long length = stride.applyAsLong(read(channel, at));
      if (length <= 0) {
        return UNKNOWN;
      }
      if (length > size - at) {
        return CUT;
      }
      at += length;
    }
    return WHOLE;
  }

  /** MP4 and QuickTime. Some phones append data that is no box. */
  private static long box(ByteBuffer head) {
    long size = Integer.toUnsignedLong(head.getInt(0));
    boolean named = text(head).substring(4, 8).matches("[a-z0-9 ]{4}");
    return !named ? 0 : size == 1 ? head.getLong(8) : size;
  }

  /** Matroska and WebM. A part that was still open when it was written has no length: go inside. */
  private static long element(ByteBuffer head) {
    int idBytes = Integer.numberOfLeadingZeros(head.get(0) & 0xff) - 23;
    int sizeBytes = idBytes > 4 ? 9 : Integer.numberOfLeadingZeros(head.get(idBytes) & 0xff) - 23;
    if (sizeBytes > Long.BYTES) {
      return 0;
    }
    long all = (1L << (7 * sizeBytes)) - 1;
    long size = (head.getLong(idBytes) >>> (Byte.SIZE * (Long.BYTES - sizeBytes))) & all;
    return idBytes + sizeBytes + (size == all ? 0 : size);
  }

  /** AVI. A recorder that died has left the length at 0. */
  private static long chunk(ByteBuffer head) {
    long size = Integer.toUnsignedLong(Integer.reverseBytes(head.getInt(4)));
    return head.get(0) != 'R' || size == 0 ? 0 : 8 + size + size % 2;
  }

  /** FLV: a header of 11 bytes, the data, and the length once more. */
  private static long tag(ByteBuffer head) {
    return 11L + (head.getInt(0) & 0xffffff) + 4;
  }

  /** Packets of one size, which in M2TS have a time before them. */
  private static Truncation transportStream(FileChannel channel) throws IOException {
    for (int lead : new int[] {0, 4}) {
      int packet = TS_PACKET + lead;
      if (read(channel, lead).get(0) == TS_SYNC
          && read(channel, lead + packet).get(0) == TS_SYNC
          && channel.size() % packet != 0) {
        return CUT;
      }
    }
    return UNKNOWN;
  }

  private static ByteBuffer read(FileChannel channel, long at) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(HEADER_BYTES);
    channel.read(bytes, at);
    return bytes;
  }

  private static String text(ByteBuffer head) {
    return ISO_8859_1.decode(head.duplicate().clear()).toString();
  }
}
