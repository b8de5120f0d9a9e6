package io.headcount.connectors.video;

import io.headcount.imaging.Picture;
import io.headcount.site.Capture;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Steps through the frames of a source. Stepping is cheap: a frame is turned upright, scaled and
 * converted only when asked for. A reader belongs to one thread.
 */
public interface FrameReader extends AutoCloseable {

  /** Opens a source as it is; see {@link #open(Path, Capture, Consumer)}. */
  static FrameReader open(Path path, Consumer<String> notes) {
    return open(path, Capture.PLAIN, notes);
  }

  /**
   * Opens a video, an image or a folder, going by content and not by name. A folder gives its
   * images, one a second, or if it has none, its videos; both in natural order.
   *
   * @param notes told, in a sentence each, about stray files and damaged stretches passed over
   * @throws BadInputException if the path is missing or holds nothing to read
   */
  static FrameReader open(Path path, Capture capture, Consumer<String> notes) {
    if (Files.isDirectory(path)) {
      return Folders.open(path, capture, notes);
    }
    if (ImageFrames.isImage(path)) {
      return new ImageFrames(List.of(path), capture);
    }
    return new VideoFile(path, capture, notes);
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

  /** Returns the name of the current frame's codec or image format. */
  String codec();

  /** Returns when the current file says that it was made, as ISO 8601 if it is well formed. */
  Optional<String> creationTag();

  /** Returns the current frame with all its pixels, whatever part of it is analysed. */
  Picture wholePicture();

  /**
   * Returns the part to analyse, reduced where that leaves at least {@code neededLongSide} pixels.
   *
   * @throws BadInputException if the frame is a damaged image; the reader can go on
   */
  Framed framed(int neededLongSide);

  /** Returns the picture of {@link #framed}. */
  default Picture picture(int neededLongSide) {
    return framed(neededLongSide).picture();
  }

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
