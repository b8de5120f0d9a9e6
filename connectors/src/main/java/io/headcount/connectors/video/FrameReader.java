package io.headcount.connectors.video;

import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.Picture;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/**
 * Steps through the frames of a source. Stepping is cheap: a frame is turned upright, scaled and
 * converted only when asked for. A reader belongs to one thread.
 */
public interface FrameReader extends AutoCloseable {

  /**
   * Opens a video, an image or a folder of images, going by content and not by name. A folder's
   * images come in natural order, one a second.
   *
   * @param notes told, in a sentence each, about stray files and damaged stretches passed over
   * @throws BadInputException if the path is missing or holds nothing to read
   */
  static FrameReader open(Path path, Consumer<String> notes) {
    if (Files.isDirectory(path)) {
      return ImageFrames.ofFolder(path, notes);
    }
    if (ImageFrames.isImage(path)) {
      return new ImageFrames(List.of(path));
    }
    return new VideoFile(path, notes);
  }

  /** Moves to the next frame, the first one included, and returns false at the end. */
  boolean next();

  /** Returns the current frame's time since the first frame. It rises with every frame. */
  Duration position();

  /** Returns the file that the current frame comes from. */
  Path file();

  /** Returns whether the frames are a video's, and not separate images. */
  boolean isVideo();

  /** Returns the nominal frames a second; {@link #position()} has the true spacing. */
  double frameRate();

  /** Returns the current frame with all its pixels. */
  default Picture picture() {
    return picture(ImageDecoder.MAX_SIDE);
  }

  /**
   * Returns the current frame, reduced where that leaves at least {@code neededLongSide} pixels.
   *
   * @throws BadInputException if the frame is a damaged image; the reader can go on
   */
  Picture picture(int neededLongSide);

  /**
   * Returns the current frame as a JPEG or PNG that fits a Kafka record, scaled down to {@code
   * maxSide} if it has to be encoded.
   *
   * @throws BadInputException if the frame is a damaged image; the reader can go on
   */
  EncodedFrame encode(int maxSide);

  @Override
  void close();
}
