package io.headcount.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_frame;
import static org.bytedeco.ffmpeg.global.avutil.AV_PIX_FMT_RGB32;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.IntPointer;

/** One picture, saved as cameras, phones and editors save theirs. */
final class StillImages {
  private static final String EXIF_TURN_CLOCKWISE =
      "ffe100224578696600004d4d002a00000008000101120003000000010006000000000000";
  private static final String ADOBE_CMYK = "ffee000e41646f626500640000000000";

  private StillImages() {}

  /** Each file's bytes by its name, in the order of the names. The first is the clean one. */
  static Map<String, byte[]> of(BufferedImage image) throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    files.put("a clean one.png", save(image, "png"));
    files.put("alpha.png", save(drawn(image, BufferedImage.TYPE_INT_ARGB), "png"));
    files.put("cmyk.jpg", withSegment(cmykJpeg(image), ADOBE_CMYK));
    files.put("deep.png", save(sixteenBit(image), "png"));
    files.put("grey.jpg", save(drawn(image, BufferedImage.TYPE_BYTE_GRAY), "jpg"));
    files.put("lossy.webp", webp(image));
    files.put("on its side.JPG", withSegment(save(onItsSide(image), "jpg"), EXIF_TURN_CLOCKWISE));
    files.put("really a bitmap.jpg", save(image, "bmp"));
    return files;
  }

  private static byte[] save(BufferedImage image, String format) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    assertThat(ImageIO.write(image, format, bytes)).isTrue();
    return bytes.toByteArray();
  }

  private static BufferedImage drawn(BufferedImage image, int type) {
    BufferedImage copy = new BufferedImage(image.getWidth(), image.getHeight(), type);
    copy.getGraphics().drawImage(image, 0, 0, null);
    return copy;
  }

  private static BufferedImage onItsSide(BufferedImage image) {
    BufferedImage turned = new BufferedImage(image.getHeight(), image.getWidth(), image.getType());
    AffineTransform anticlockwise = new AffineTransform(0, -1, 1, 0, 0, image.getWidth());
    turned.createGraphics().drawImage(image, anticlockwise, null);
    return turned;
  }

  private static BufferedImage sixteenBit(BufferedImage image) {
    ColorModel model =
        new ComponentColorModel(
            ColorSpace.getInstance(ColorSpace.CS_sRGB),
            false,
            false,
            Transparency.OPAQUE,
            DataBuffer.TYPE_USHORT);
    int width = image.getWidth();
    int height = image.getHeight();
    int[] samples = image.getRaster().getPixels(0, 0, width, height, (int[]) null);
    WritableRaster raster = model.createCompatibleWritableRaster(width, height);
    raster.setPixels(0, 0, width, height, Arrays.stream(samples).map(v -> 257 * v).toArray());
    return new BufferedImage(model, raster, false, null);
  }

  /** Adobe stores inks inverted, so with no black they are red, green and blue. */
  private static byte[] cmykJpeg(BufferedImage image) throws IOException {
    int width = image.getWidth();
    int height = image.getHeight();
    WritableRaster inks =
        Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, width, height, 4, null);
    int[] pixel = {0, 0, 0, 255};
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        inks.setPixel(x, y, image.getRaster().getPixel(x, y, pixel));
      }
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpg").next();
    try (ImageOutputStream out = ImageIO.createImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(null, new IIOImage(inks, null, null), null);
    }
    return bytes.toByteArray();
  }

  private static byte[] withSegment(byte[] jpeg, String hex) {
    byte[] segment = HexFormat.of().parseHex(hex);
    return ByteBuffer.allocate(jpeg.length + segment.length)
        .put(jpeg, 0, 2)
        .put(segment)
        .put(jpeg, 2, jpeg.length - 2)
        .array();
  }

  private static byte[] webp(BufferedImage image) {
    int width = image.getWidth();
    AVCodecContext codec = avcodec_alloc_context3(avcodec_find_encoder_by_name("libwebp"));
    AVFrame frame = av_frame_alloc().width(width).height(image.getHeight());
    AVPacket packet = av_packet_alloc();
    try {
      codec.width(width).height(image.getHeight()).pix_fmt(AV_PIX_FMT_RGB32);
      codec.time_base().num(1).den(1);
      assertThat(avcodec_open2(codec, null, (AVDictionary) null)).isZero();
      av_frame_get_buffer(frame.format(AV_PIX_FMT_RGB32), 0);
      for (int y = 0; y < image.getHeight(); y++) {
        new IntPointer(frame.data(0))
            .position((long) y * frame.linesize(0) / Integer.BYTES)
            .put(image.getRGB(0, y, width, 1, null, 0, width));
      }
      avcodec_send_frame(codec, frame);
      assertThat(avcodec_receive_packet(codec, packet)).isZero();
      byte[] bytes = new byte[packet.size()];
      packet.data().get(bytes);
      return bytes;
    } finally {
      av_packet_free(packet);
      av_frame_free(frame);
      avcodec_free_context(codec);
    }
  }
}
