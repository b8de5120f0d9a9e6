package io.headcount.trainer.data;

import static io.headcount.trainer.data.Drawings.HEIGHT;
import static io.headcount.trainer.data.Drawings.WIDTH;
import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.imaging.Mask;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CocoPolygonTest {
  @Test
  void cornersLieBetweenPixels() {
    assertThat(CocoPolygon.fill(new double[] {2, 3, 12, 3, 12, 8, 2, 8}, WIDTH, HEIGHT))
        .isEqualTo(Drawings.rectangle(2, 3, 10, 5));
  }

  @Property(tries = 200, seed = "1")
  void agreesWithGeometryAwayFromTheOutline(@ForAll long seed) {
    Random random = new Random(seed);
    double[] corners = random.doubles(2L * (3 + random.nextInt(6)), -10, 50).toArray();
    corners[0] = 5;
    corners[1] = 5;
    Path2D outline = new Path2D.Double(Path2D.WIND_EVEN_ODD);
    outline.moveTo(corners[0], corners[1]);
    for (int i = 2; i < corners.length; i += 2) {
      outline.lineTo(corners[i], corners[i + 1]);
    }

    Mask mask = CocoPolygon.fill(corners, WIDTH, HEIGHT);

    for (int i = 0; i < WIDTH * HEIGHT; i++) {
      Rectangle2D pixel = new Rectangle2D.Double(i % WIDTH, i / WIDTH, 1, 1);
      if (outline.contains(pixel) || !outline.intersects(pixel)) {
        assertThat(mask.contains(i % WIDTH, i / WIDTH)).isEqualTo(outline.contains(pixel));
      }
    }
  }
}
