package io.headcount.connectors.video;

import io.headcount.imaging.BadInputException;
import io.headcount.imaging.Picture;
import io.headcount.site.Capture;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The videos of a folder, one after the other, as one recording. */
final class VideoFolder implements FrameReader {
  private final Iterator<Path> files;
  private final Capture capture;
  private final Consumer<String> notes;
  private VideoFile current;
  private boolean started;
  private Duration before = Duration.ZERO;

  /** Opens the first file that is a video. */
  VideoFolder(Path folder, List<Path> files, Capture capture, Consumer<String> notes) {
    this.files = files.iterator();
    this.capture = capture;
    this.notes = notes;
    List<String> strays = new ArrayList<>();
    current =
        nextVideo(strays::add)
            .orElseThrow(
                () -> new BadInputException("The folder " + folder + " holds no image or video."));
    strays.forEach(notes);
  }

  /** The next video, at its first frame. */
  private Optional<VideoFile> nextVideo(Consumer<String> strays) {
    while (files.hasNext()) {
      VideoFile video = null;
      try {
        video = new VideoFile(files.next(), capture, notes);
        video.next();
        return Optional.of(video);
      } catch (BadInputException e) {
        strays.accept("Passed over: " + e.getMessage());
        if (video != null) {
          video.close();
        }
      }
    }
    return Optional.empty();
  }

  @Override
  public boolean next() {
    if (!started) {
      started = true;
      return true;
    }
    if (current.next()) {
      return true;
    }
    VideoFile following = nextVideo(notes).orElse(null);
    if (following == null) {
      return false;
    }
    before = position().plusNanos(Math.round(1e9 / current.frameRate()));
    current.close();
    current = following;
    return true;
  }

  @Override
  public Duration position() {
    return before.plus(current.position());
  }

  @Override
  public Path file() {
    return current.file();
  }

  @Override
  public Optional<String> creationTag() {
    return current.creationTag();
  }

  @Override
  public boolean isVideo() {
    return true;
  }

  @Override
  public String codec() {
    return current.codec();
  }

  @Override
  public double frameRate() {
    return current.frameRate();
  }

  @Override
  public Framed framed(int neededLongSide) {
    return current.framed(neededLongSide);
  }

  @Override
  public Picture wholePicture() {
    return current.wholePicture();
  }

  @Override
  public EncodedFrame encode(int maxSide) {
    return current.encode(maxSide);
  }

  @Override
  public void close() {
    current.close();
  }
}
