package io.headcount.app.segment;

import io.headcount.analytics.EventAnalytics;
import io.headcount.connectors.video.FrameReader;
import io.headcount.imaging.Picture;
import io.headcount.ris.RisModel;
import io.headcount.site.Camera;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes whichever pictures and videos {@code segment} was asked for. */
final class Drawings implements AutoCloseable {
  private final @Nullable OutputFolder overlays;
  private final @Nullable OutputFolder explanations;
  private @Nullable OverlayVideo video;
  private @Nullable Path videoSource;
  private Duration videoStart = Duration.ZERO;

  Drawings(@Nullable Path overlayFolder, @Nullable Path explainFolder, Consumer<String> notes) {
    overlays = overlayFolder == null ? null : new OutputFolder(overlayFolder, "-overlay");
    explanations = explainFolder == null ? null : new OutputFolder(explainFolder, "-explain");
    if ((overlays != null || explanations != null) && !Pen.hasFonts()) {
      notes.accept("Java finds no fonts here, so pictures get no labels; install fontconfig.");
    }
  }

  void overlay(FrameReader frames, Camera camera, EventAnalytics.Result result) {
    if (overlays == null) {
      return;
    }
    BufferedImage image = Annotation.draw(frames.wholePicture(), camera, result, frames.isVideo());
    if (!frames.isVideo()) {
      overlays.writePng(frames.file(), image);
      return;
    }
    if (!frames.file().equals(videoSource)) {
      finishVideo();
    }
    if (video == null) {
      videoSource = frames.file();
      videoStart = frames.position();
      double rate =
          Math.min(frames.frameRate(), Objects.requireNonNullElse(camera.fps(), Double.MAX_VALUE));
      video = new OverlayVideo(overlays.fileFor(frames.file(), ".mp4"), rate);
    }
    video.write(Picture.of(image), frames.position().minus(videoStart));
  }

  void explain(Path source, Picture picture, RisModel model) {
    if (explanations != null) {
      explanations.writePng(source, StepsFigure.draw(picture, model.explain(picture)));
    }
  }

  void finishVideo() {
    if (video != null) {
      video.finish();
    }
    close();
  }

  @Override
  public void close() {
    if (video != null) {
      video.close();
      video = null;
    }
  }
}
