package io.headcount.dashboard;

import io.headcount.common.Placement;
import io.headcount.connectors.kafka.FrameRecords;
import io.headcount.imaging.Box;
import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.ImageSize;
import io.headcount.imaging.Picture;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Puts the image of a cropped camera where it lies in the whole view, which is otherwise black. */
final class WholeView {
  private static final int LONG_SIDE = 1600;

  private WholeView() {}

  static byte[] of(ConsumerRecord<byte[], byte[]> frame) throws IOException {
    String crop = FrameRecords.header(frame, FrameRecords.CROP_HEADER);
    if (crop == null) {
      return frame.value();
    }
    Picture image = ImageDecoder.decode(frame.value(), LONG_SIDE);
    Placement placement =
        FrameRecords.placement(
            FrameRecords.header(frame, FrameRecords.SIZE_HEADER),
            crop,
            new ImageSize(image.width(), image.height()));
    ImageSize whole = placement.whole();
    double scale = Math.min(1, (double) LONG_SIDE / Math.max(whole.width(), whole.height()));
    BufferedImage view =
        new BufferedImage(
            (int) Math.ceil(scale * whole.width()),
            (int) Math.ceil(scale * whole.height()),
            BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D pen = view.createGraphics();
    pen.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    pen.scale(scale, scale);
    Box part = placement.part();
    pen.drawImage(image.pixels(), part.x(), part.y(), part.width(), part.height(), null);
    pen.dispose();
    return jpeg(view);
  }

  /** Where the frame's own image lies, in fractions of the whole view. */
  static Rectangle2D part(ConsumerRecord<byte[], byte[]> frame) {
    Placement placement =
        FrameRecords.placement(
            FrameRecords.header(frame, FrameRecords.SIZE_HEADER),
            FrameRecords.header(frame, FrameRecords.CROP_HEADER),
            new ImageSize(1, 1));
    Box part = placement.part();
    double width = placement.whole().width();
    double height = placement.whole().height();
    return new Rectangle2D.Double(
        part.x() / width, part.y() / height, part.width() / width, part.height() / height);
  }

  static byte[] jpeg(BufferedImage image) throws IOException {
    ByteArrayOutputStream jpeg = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(jpeg)) {
      ImageIO.write(image, "jpeg", out);
    }
    return jpeg.toByteArray();
  }
}
