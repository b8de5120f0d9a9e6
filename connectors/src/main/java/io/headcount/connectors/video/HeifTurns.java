package io.headcount.connectors.video;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * How a HEIF file's primary picture is to be turned and mirrored, which this FFmpeg does not tell.
 *
 * @param transform about the picture's centre
 */
record HeifTurns(AffineTransform transform) {
  private static final int BOX_HEADER = 8;
  private static final int VERSION_AND_FLAGS = 4;

  private record Part(String type, ByteBuffer body) {}

  static HeifTurns of(byte[] file) {
    AffineTransform transform = new AffineTransform();
    try {
      ByteBuffer meta = child(ByteBuffer.wrap(file), "meta").position(VERSION_AND_FLAGS);
      ByteBuffer primary = child(meta, "pitm");
      int item = itemId(primary, primary.getInt() >>> 24);
      ByteBuffer properties = child(meta, "iprp");
      List<Part> all = parts(child(properties, "ipco"));
      for (int index : propertiesOf(item, child(properties, "ipma"))) {
        Part property = all.get(index - 1);
        if (property.type().equals("irot")) {
          transform.preConcatenate(
              AffineTransform.getQuadrantRotateInstance(-(property.body().get(0) & 3)));
        } else if (property.type().equals("imir")) {
          int across = (property.body().get(0) & 1) == 1 ? -1 : 1;
          transform.preConcatenate(AffineTransform.getScaleInstance(across, -across));
        }
      }
    } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException e) {
      throw new VideoException("its header is damaged");
    }
    return new HeifTurns(transform);
  }

  BufferedImage upright(BufferedImage stored) {
    if (transform.isIdentity()) {
      return stored;
    }
    boolean swapped = transform.getScaleX() == 0;
    BufferedImage upright =
        new BufferedImage(
            swapped ? stored.getHeight() : stored.getWidth(),
            swapped ? stored.getWidth() : stored.getHeight(),
            stored.getType());
    Graphics2D pen = upright.createGraphics();
    pen.translate(upright.getWidth() / 2.0, upright.getHeight() / 2.0);
    pen.transform(transform);
    pen.translate(-stored.getWidth() / 2.0, -stored.getHeight() / 2.0);
    pen.drawImage(stored, 0, 0, null);
    pen.dispose();
    return upright;
  }

  /** The numbers, from 1, of an item's properties, in the order in which they apply. */
  private static List<Integer> propertiesOf(int item, ByteBuffer associations) {
    int versionAndFlags = associations.getInt();
    List<Integer> indexes = new ArrayList<>();
    for (int entries = associations.getInt(); entries > 0; entries--) {
      boolean wanted = itemId(associations, versionAndFlags >>> 24) == item;
      for (int count = associations.get() & 0xff; count > 0; count--) {
        int index =
            (versionAndFlags & 1) == 1
                ? associations.getShort() & 0x7fff
                : associations.get() & 0x7f;
        if (wanted && index > 0) {
          indexes.add(index);
        }
      }
    }
    return indexes;
  }

  private static int itemId(ByteBuffer bytes, int version) {
    return version == 0 ? bytes.getShort() & 0xffff : bytes.getInt();
  }

  private static ByteBuffer child(ByteBuffer parent, String type) {
    return parts(parent).stream()
        .filter(part -> part.type().equals(type))
        .findFirst()
        .orElseThrow(IllegalArgumentException::new)
        .body();
  }

  private static List<Part> parts(ByteBuffer parent) {
    List<Part> parts = new ArrayList<>();
    for (int at = parent.position(); at + BOX_HEADER <= parent.limit(); ) {
      long size = parent.getInt(at) == 1 ? parent.getLong(at + BOX_HEADER) : parent.getInt(at);
      if (size < BOX_HEADER || size > parent.limit() - at) {
        break;
      }
      String type = ISO_8859_1.decode(parent.slice(at + 4, 4)).toString();
      parts.add(new Part(type, parent.slice(at + BOX_HEADER, (int) size - BOX_HEADER)));
      at += (int) size;
    }
    return parts;
  }
}
