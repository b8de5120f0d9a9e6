package io.headcount.connectors.video;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_FLAG_CORRUPT;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_DEFAULT;
import static org.bytedeco.ffmpeg.global.avformat.AV_STREAM_GROUP_PARAMS_TILE_GRID;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avutil.AV_FRAME_DATA_DISPLAYMATRIX;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_remove_side_data;

import io.headcount.common.FileErrors;
import io.headcount.imaging.BadInputException;
import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.Picture;
import io.headcount.site.Capture;
import java.awt.Point;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avformat.AVStreamGroup;
import org.bytedeco.ffmpeg.avformat.AVStreamGroupTileGrid;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/** Reads HEIC and AVIF photos. Phones store them as tiles, which FFmpeg gives as streams. */
final class Heif {
  private static final Pattern BRAND = Pattern.compile("(?s).{4}ftyp(heic|heix|heim|mif1|avif)");

  /** The picture's size, and the places of each stream's tile in it. */
  private record Layout(int width, int height, Map<Integer, List<Point>> tiles) {}

  private Heif() {}

  static boolean isHeif(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return BRAND.matcher(new String(in.readNBytes(12), ISO_8859_1)).matches();
    } catch (IOException unreadable) {
      return false;
    }
  }

  static Picture read(Path file, FrameConverter converter) {
    try {
      if (Files.size(file) > ImageDecoder.MAX_BYTES) {
        throw new VideoException("it is larger than " + (ImageDecoder.MAX_BYTES >> 20) + " MiB");
      }
      AVFormatContext input = Ffmpeg.openFile(file);
      try {
        BufferedImage stored = assemble(input, layout(input), converter);
        return Picture.of(HeifTurns.of(Files.readAllBytes(file)).upright(stored));
      } finally {
        avformat_close_input(input);
      }
    } catch (IOException e) {
      throw FileErrors.cannotRead(file, e);
    } catch (VideoException e) {
      throw new BadInputException("Cannot read the photo " + file + ": " + e.getMessage() + ".", e);
    }
  }

  /** The primary picture; the others are thumbnails, depth and the like. */
  private static Layout layout(AVFormatContext input) {
    for (int i = 0; i < input.nb_stream_groups(); i++) {
      AVStreamGroup group = input.stream_groups(i);
      if (group.type() == AV_STREAM_GROUP_PARAMS_TILE_GRID && isPrimary(group.disposition())) {
        AVStreamGroupTileGrid grid = group.params_tile_grid();
        Map<Integer, List<Point>> tiles = new HashMap<>();
        for (int tile = 0; tile < grid.nb_tiles(); tile++) {
          tiles
              .computeIfAbsent(
                  group.streams(grid.offsets_idx(tile)).index(), unused -> new ArrayList<>())
              .add(
                  new Point(
                      grid.offsets_horizontal(tile) - grid.horizontal_offset(),
                      grid.offsets_vertical(tile) - grid.vertical_offset()));
        }
        return new Layout(grid.width(), grid.height(), tiles);
      }
    }
    for (int i = 0; i < input.nb_streams(); i++) {
      if (isPrimary(input.streams(i).disposition())) {
        AVCodecParameters size = input.streams(i).codecpar();
        return new Layout(size.width(), size.height(), Map.of(i, List.of(new Point())));
      }
    }
    throw new VideoException("it holds no picture");
  }

  private static boolean isPrimary(int disposition) {
    return (disposition & AV_DISPOSITION_DEFAULT) != 0;
  }

  private static BufferedImage assemble(
      AVFormatContext input, Layout layout, FrameConverter converter) {
    long pixels = (long) layout.width() * layout.height();
    if (pixels <= 0 || pixels > ImageDecoder.MAX_PIXELS) {
      throw new VideoException("it must have from 1 to " + ImageDecoder.MAX_PIXELS + " pixels");
    }
    BufferedImage whole =
        new BufferedImage(layout.width(), layout.height(), BufferedImage.TYPE_3BYTE_BGR);
    Map<Integer, List<Point>> missing = new HashMap<>(layout.tiles());
    AVPacket packet = av_packet_alloc();
    try {
      while (!missing.isEmpty() && av_read_frame(input, packet) >= 0) {
        List<Point> places = missing.remove(packet.stream_index());
        if (places != null) {
          BufferedImage tile = decode(input.streams(packet.stream_index()), packet, converter);
          places.forEach(at -> whole.getRaster().setRect(at.x, at.y, tile.getRaster()));
        }
        av_packet_unref(packet);
      }
    } finally {
      av_packet_free(packet);
    }
    if (!missing.isEmpty()) {
      throw new VideoException("it breaks off");
    }
    return whole;
  }

  private static BufferedImage decode(AVStream stream, AVPacket packet, FrameConverter converter) {
    AVFrame frame = av_frame_alloc();
    try (Codec codec = new Codec(stream.codecpar().codec_id(), stream.codecpar(), 1)) {
      if ((packet.flags() & AV_PKT_FLAG_CORRUPT) != 0 || !codec.decodeAlone(packet, frame)) {
        throw new VideoException("a part of it is damaged");
      }
      av_frame_remove_side_data(frame, AV_FRAME_DATA_DISPLAYMATRIX);
      frame.sample_aspect_ratio().num(1).den(1);
      return converter.framed(frame, Capture.PLAIN, ImageDecoder.MAX_SIDE).picture().pixels();
    } finally {
      av_frame_free(frame);
    }
  }
}
