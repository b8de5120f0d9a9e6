package io.headcount.app.track;

import io.headcount.connectors.video.FrameReader;
import io.headcount.imaging.Box;
import io.headcount.imaging.Picture;
import io.headcount.trainer.data.MotFile;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The people of a labelled video, cut out of its empty view.
 *
 * @param walks each is one person over consecutive frames in which they walk clear of the others
 */
record CutOuts(BufferedImage emptyView, List<List<BufferedImage>> walks) {
  private static final int FRAMES_BETWEEN_SAMPLES = 25;
  private static final int SHORTEST_WALK = 20;
  private static final int LEAST_HEIGHT = 70;
  private static final int NOTICEABLE_LEVELS = 28;

  /** Whoever fills less of their box is partly hidden, or dressed like the ground. */
  private static final double LEAST_FILL = 0.3;

  static CutOuts of(Path video, MotFile labels) {
    BufferedImage empty = medianOf(video);
    List<List<BufferedImage>> walks = new ArrayList<>();
    Map<Long, List<BufferedImage>> open = new TreeMap<>();
    try (FrameReader frames = FrameReader.open(video, note -> {})) {
      for (int frame = 0; frames.next(); frame++) {
        BufferedImage image = frames.wholePicture().pixels();
        Map<Long, Box> people = labels.tracks(frame);
        for (var person : people.entrySet()) {
          Box box = person.getValue();
          BufferedImage cut = isClear(box, people, image) ? cut(image, empty, box) : null;
          if (cut == null || fill(cut) < LEAST_FILL) {
            open.remove(person.getKey());
            continue;
          }
          List<BufferedImage> walk = open.computeIfAbsent(person.getKey(), id -> new ArrayList<>());
          walk.add(steadied(cut));
          if (walk.size() == SHORTEST_WALK) {
            walks.add(walk);
          }
        }
      }
    }
    return new CutOuts(empty, walks);
  }

  private static boolean isClear(Box box, Map<Long, Box> people, BufferedImage image) {
    return box.height() >= LEAST_HEIGHT
        && box.intersect(new Box(0, 0, image.getWidth(), image.getHeight())).equals(box)
        && people.values().stream().filter(other -> !other.intersect(box).isEmpty()).count() == 1;
  }

  private static BufferedImage medianOf(Path video) {
    List<Picture> samples = new ArrayList<>();
    try (FrameReader frames = FrameReader.open(video, note -> {})) {
      for (int frame = 0; frames.next(); frame++) {
        if (frame % FRAMES_BETWEEN_SAMPLES == 0) {
          samples.add(frames.wholePicture());
        }
      }
    }
    Picture first = samples.get(0);
    Picture median =
        Picture.of(new BufferedImage(first.width(), first.height(), BufferedImage.TYPE_3BYTE_BGR));
    byte[][] all = samples.stream().map(Picture::bgr).toArray(byte[][]::new);
    byte[] bgr = median.bgr();
    int[] levels = new int[all.length];
    for (int at = 0; at < bgr.length; at++) {
      for (int i = 0; i < all.length; i++) {
        levels[i] = all[i][at] & 0xff;
      }
      Arrays.sort(levels);
      bgr[at] = (byte) levels[levels.length / 2];
    }
    return median.pixels();
  }

  /** A pixel is the more opaque, the more of its neighbours differ from the empty view. */
  private static BufferedImage cut(BufferedImage image, BufferedImage empty, Box box) {
    int width = box.width();
    int[] seen = image.getRGB(box.x(), box.y(), width, box.height(), null, 0, width);
    int[] usual = empty.getRGB(box.x(), box.y(), width, box.height(), null, 0, width);
    var cut = new BufferedImage(width, box.height(), BufferedImage.TYPE_INT_ARGB);
    for (int y = 1; y < box.height() - 1; y++) {
      for (int x = 1; x < width - 1; x++) {
        int differing = 0;
        for (int i = 0; i < 9; i++) {
          int at = (y + i / 3 - 1) * width + x + i % 3 - 1;
          differing += differ(seen[at], usual[at]) ? 1 : 0;
        }
        int alpha = Math.max(0, Math.min(255, (differing - 3) * 85));
        cut.setRGB(x, y, alpha << 24 | (seen[y * width + x] & 0xffffff));
      }
    }
    return cut;
  }

  /** The labels shake, so a cut-out is trimmed to head and feet, and centred on its chest. */
  private static BufferedImage steadied(BufferedImage cut) {
    int[] rows =
        IntStream.range(0, cut.getHeight())
            .filter(y -> fill(cut.getSubimage(0, y, cut.getWidth(), 1)) > 0.1)
            .toArray();
    int top = rows[0];
    int height = rows[rows.length - 1] + 1 - top;
    double weight = 0;
    double moment = 0;
    for (int x = 0; x < cut.getWidth(); x++) {
      double share = fill(cut.getSubimage(x, top, 1, height / 2));
      weight += share;
      moment += share * (x + 0.5);
    }
    var steady = new BufferedImage(height, height, BufferedImage.TYPE_INT_ARGB);
    Graphics2D canvas = steady.createGraphics();
    canvas.drawImage(cut, (int) Math.round(height / 2.0 - moment / weight), -top, null);
    canvas.dispose();
    return steady;
  }

  private static boolean differ(int one, int other) {
    for (int shift = 0; shift < 24; shift += 8) {
      if (Math.abs((one >> shift & 0xff) - (other >> shift & 0xff)) > NOTICEABLE_LEVELS) {
        return true;
      }
    }
    return false;
  }

  private static double fill(BufferedImage cut) {
    int[] pixels = cut.getRGB(0, 0, cut.getWidth(), cut.getHeight(), null, 0, cut.getWidth());
    return Arrays.stream(pixels).map(argb -> argb >>> 24).average().orElse(0) / 255;
  }
}
