package io.headcount.app.track;

import io.headcount.connectors.recording.Mp4Writer;
import io.headcount.imaging.Box;
import io.headcount.imaging.Picture;
import io.headcount.trainer.data.MotFile;
import java.awt.Color;
import java.awt.GradientPaint;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.RescaleOp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;

/** Films cut-outs along given tracks, the nearer in front, so that the truth is exact. */
final class CrowdVideo {
  private static final int FPS = 10;

  /** The body lengths that a cut-out walks from one of its frames to the next. */
  private static final double STEP = 0.08;

  private record Layer(int ground, Consumer<Graphics2D> paint) {}

  /** One person from entering the view to leaving it. */
  private static final class Actor {
    final int id;
    final List<BufferedImage> walk;
    final RescaleOp tint;
    final boolean mirrored;
    double phase;
    Box box;

    Actor(int id, List<List<BufferedImage>> walks, Box box) {
      Random random = new Random(id * 7919L);
      this.id = id;
      this.box = box;
      walk = walks.get(id % walks.size());
      float[] gains = {1, 1, 1, 1};
      for (int channel = 0; channel < 3; channel++) {
        gains[channel] = 0.85f + 0.3f * random.nextFloat();
      }
      tint = new RescaleOp(gains, new float[4], null);
      mirrored = random.nextBoolean();
      phase = random.nextInt(walk.size());
    }

    void moveTo(Box next) {
      double across = next.x() + next.width() / 2.0 - box.x() - box.width() / 2.0;
      phase +=
          Math.min(1, Math.hypot(across, 2 * (next.bottom() - box.bottom())) / box.height() / STEP);
      box = next;
    }

    void paint(Graphics2D canvas) {
      // The walk is played to and fro, so that it never jumps.
      int last = walk.size() - 1;
      BufferedImage cut = tint.filter(walk.get(Math.abs((int) phase % (2 * last) - last)), null);
      int width = (mirrored ? -1 : 1) * cut.getWidth() * box.height() / cut.getHeight();
      canvas.drawImage(
          cut, box.x() + (box.width() - width) / 2, box.y(), width, box.height(), null);
    }
  }

  private CrowdVideo() {}

  /**
   * Writes the video, and its truth in MOT format, in which whoever comes back has a new id.
   *
   * @param obstacles each stands on its bottom edge, and hides whoever is behind that
   */
  static void film(CutOuts cutOuts, MotFile tracks, List<Box> obstacles, Path video, Path truth)
      throws IOException {
    Map<Long, Actor> actors = new HashMap<>();
    List<String> rows = new ArrayList<>();
    int entered = 0;
    try (Mp4Writer writer = new Mp4Writer(video, FPS)) {
      for (int frame = 0; frame < tracks.frames(); frame++) {
        Map<Long, Box> people = tracks.tracks(frame);
        actors.keySet().retainAll(people.keySet());
        List<Layer> layers = new ArrayList<>();
        obstacles.forEach(box -> layers.add(new Layer(box.bottom(), canvas -> wall(canvas, box))));
        for (var person : people.entrySet()) {
          Box box = person.getValue();
          if (!actors.containsKey(person.getKey())) {
            actors.put(person.getKey(), new Actor(++entered, cutOuts.walks(), box));
          }
          Actor actor = actors.get(person.getKey());
          actor.moveTo(box);
          layers.add(new Layer(box.bottom(), actor::paint));
          rows.add(
              "%d,%d,%d,%d,%d,%d,1"
                  .formatted(
                      frame + 1, actor.id, box.x() + 1, box.y() + 1, box.width(), box.height()));
        }
        writer.write(compose(cutOuts.emptyView(), layers), Duration.ofMillis(1000L * frame / FPS));
      }
      writer.finish();
    }
    Files.write(truth, rows);
  }

  private static Picture compose(BufferedImage view, List<Layer> layers) {
    var image = new BufferedImage(view.getWidth(), view.getHeight(), BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D canvas = image.createGraphics();
    canvas.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    canvas.drawImage(view, 0, 0, null);
    layers.sort(Comparator.comparingInt(Layer::ground));
    layers.forEach(layer -> layer.paint().accept(canvas));
    canvas.dispose();
    return Picture.of(image);
  }

  private static void wall(Graphics2D canvas, Box box) {
    canvas.setPaint(
        new GradientPaint(0, box.y(), new Color(0xb8a890), 0, box.bottom(), new Color(0x80705c)));
    canvas.fillRect(box.x(), box.y(), box.width(), box.height());
  }
}
