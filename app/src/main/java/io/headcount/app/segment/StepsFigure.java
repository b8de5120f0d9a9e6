package io.headcount.app.segment;

import io.headcount.imaging.Box;
import io.headcount.imaging.Picture;
import io.headcount.imaging.internal.Overlay;
import io.headcount.ris.Explanation;
import io.headcount.ris.Explanation.Step;
import io.headcount.ris.Instance;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Locale;

/**
 * The paper's figure of intermediate representations: the result on top, and under it a column for
 * each recurrent step with its window, state, two inhibition stages, mask and score.
 */
final class StepsFigure {
  private static final List<String> ROWS =
      List.of("window", "state κ(h)", "convolution", "log-softmax", "mask Ŷ");
  private static final int MAX_STEPS = 60;
  private static final int COLUMNS = 12;
  private static final int CELL_HEIGHT = 128;
  private static final int GAP = 6;
  private static final int MARGIN = 20;
  private static final int LEGEND_WIDTH = 110;
  private static final int LINE_HEIGHT = 26;
  private static final int PHOTO_SIDE = 640;
  private static final int BLOCK_HEIGHT = ROWS.size() * (CELL_HEIGHT + GAP) + 3 * LINE_HEIGHT;
  private static final float LOG_RANGE = 3;
  private static final float TEXT_SIZE = 13;
  private static final Color TEXT = new Color(0xe2e8f0);
  private static final Color SCORE = new Color(0x4ade80);
  private static final Color TROUGH = new Color(0x334155);

  /** From low to high, rising steadily in lightness. */
  private static final int[] RAMP = {0x000004, 0x51127c, 0xb73779, 0xfc8961, 0xfcfdbf};

  private final Pen pen;
  private final Picture picture;
  private final int cellWidth;

  private StepsFigure(Pen pen, Picture picture, int cellWidth) {
    this.pen = pen;
    this.picture = picture;
    this.cellWidth = cellWidth;
  }

  static BufferedImage draw(Picture picture, Explanation explanation) {
    List<Step> steps = explanation.steps().stream().limit(MAX_STEPS).toList();
    double shape = steps.isEmpty() ? 1 : (double) steps.get(0).columns() / steps.get(0).rows();
    int cellWidth = (int) (CELL_HEIGHT * Math.max(0.6, Math.min(2, shape)));
    double scale = (double) PHOTO_SIDE / Math.max(picture.width(), picture.height());
    int photoWidth = Math.max(1, (int) (picture.width() * scale));
    int photoHeight = Math.max(1, (int) (picture.height() * scale));
    int top = MARGIN + photoHeight + 2 * LINE_HEIGHT;
    int stepsWidth = Math.min(steps.size(), COLUMNS) * (cellWidth + GAP);
    BufferedImage image =
        new BufferedImage(
            2 * MARGIN + LEGEND_WIDTH + Math.max(PHOTO_SIDE, stepsWidth),
            top + (steps.size() + COLUMNS - 1) / COLUMNS * BLOCK_HEIGHT,
            BufferedImage.TYPE_3BYTE_BGR);
    try (Pen pen = new Pen(image)) {
      pen.fill(new Rectangle(image.getWidth(), image.getHeight()), Pen.INK);
      List<Instance> found = explanation.segmentation().instances();
      BufferedImage result = Overlay.draw(picture, found.stream().map(Instance::mask).toList());
      int left = MARGIN + LEGEND_WIDTH;
      pen.image(result, left, MARGIN, photoWidth, photoHeight);
      String caption = "Instances: " + found.size() + ". Steps: " + explanation.steps().size();
      String cut =
          explanation.steps().size() > MAX_STEPS ? ", the first " + MAX_STEPS + " shown" : "";
      pen.text(caption + cut + ".", left, top - LINE_HEIGHT, TEXT_SIZE, TEXT);
      StepsFigure figure = new StepsFigure(pen, picture, cellWidth);
      for (int i = 0; i < steps.size(); i++) {
        int y = top + i / COLUMNS * BLOCK_HEIGHT;
        if (i % COLUMNS == 0) {
          figure.legend(y);
        }
        figure.column(steps.get(i), i + 1, left + i % COLUMNS * (cellWidth + GAP), y);
      }
    }
    return image;
  }

  private void legend(int top) {
    for (int row = 0; row < ROWS.size(); row++) {
      pen.text(ROWS.get(row), MARGIN, rowTop(top, row) + CELL_HEIGHT / 2f, TEXT_SIZE, TEXT);
    }
    pen.text("score s", MARGIN, rowTop(top, ROWS.size()) + LINE_HEIGHT, TEXT_SIZE, TEXT);
  }

  private void column(Step step, int number, int x, int top) {
    pen.text("t = " + number, x, top + LINE_HEIGHT - GAP, TEXT_SIZE, TEXT);
    // On a scale of its own the log-softmax would look like its input, which it only shifts.
    float uniform = (float) -Math.log(step.mask().length);
    List<BufferedImage> cells =
        List.of(
            crop(step.window()),
            stretched(step, step.state()),
            stretched(step, step.convolution()),
            heatMap(step, step.logSoftmax(), uniform - LOG_RANGE, uniform + LOG_RANGE),
            heatMap(step, step.mask(), 0, 1));
    for (int row = 0; row < cells.size(); row++) {
      pen.image(cells.get(row), x, rowTop(top, row), cellWidth, CELL_HEIGHT);
    }
    int y = rowTop(top, cells.size());
    pen.fill(new Rectangle(x, y, cellWidth, GAP), TROUGH);
    pen.fill(new Rectangle(x, y, Math.round(step.score() * cellWidth), GAP), SCORE);
    pen.text(String.format(Locale.ROOT, "%.2f", step.score()), x, y + LINE_HEIGHT, TEXT_SIZE, TEXT);
  }

  private static int rowTop(int top, int row) {
    return top + LINE_HEIGHT + row * (CELL_HEIGHT + GAP);
  }

  private BufferedImage crop(Box window) {
    BufferedImage cell = new BufferedImage(cellWidth, CELL_HEIGHT, BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D graphics = cell.createGraphics();
    graphics.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    graphics.scale(
        cellWidth / Math.max(1.0, window.width()), CELL_HEIGHT / Math.max(1.0, window.height()));
    graphics.drawImage(
        picture.pixels(), -window.x(), -window.y(), picture.width(), picture.height(), null);
    graphics.dispose();
    return cell;
  }

  private static BufferedImage stretched(Step step, float[] values) {
    float low = Float.POSITIVE_INFINITY;
    float high = Float.NEGATIVE_INFINITY;
    for (float value : values) {
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
    return heatMap(step, values, low, high);
  }

  private static BufferedImage heatMap(Step step, float[] values, float low, float high) {
    BufferedImage map = new BufferedImage(step.columns(), step.rows(), BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < values.length; i++) {
      float level = high > low ? (values[i] - low) / (high - low) : 0;
      map.setRGB(i % step.columns(), i / step.columns(), ramp(Math.max(0, Math.min(1, level))));
    }
    return map;
  }

  private static int ramp(float level) {
    float position = level * (RAMP.length - 1);
    int below = Math.min((int) position, RAMP.length - 2);
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = RAMP[below] >> shift & 0xff;
      int to = RAMP[below + 1] >> shift & 0xff;
      rgb |= Math.round(from + (to - from) * (position - below)) << shift;
    }
    return rgb;
  }
}
