package io.headcount.imaging.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.imaging.Box;
import io.headcount.imaging.Mask;
import io.headcount.imaging.Picture;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.List;
import org.junit.jupiter.api.Test;

class OverlayTest {
  @Test
  void tintsTheMaskAndOutlinesItOnAFullSizeCopy() {
    Picture reduced = new Picture(new BufferedImage(20, 10, BufferedImage.TYPE_3BYTE_BGR), 40, 20);
    Mask mask = Mask.filled(40, 20, new Box(30, 10, 10, 10));

    BufferedImage drawn = Overlay.draw(reduced, List.of(mask), index -> Overlay.colour(4));

    int fill = new Color(drawn.getRGB(35, 15)).getRed();
    assertThat(fill).isEqualTo(Math.round(0.4f * Overlay.colour(4).getRed()));
    assertThat(new Color(drawn.getRGB(30, 15)).getRed()).isGreaterThan(fill);
    assertThat(new Color(drawn.getRGB(5, 5))).isEqualTo(Color.BLACK);
    assertThat(reduced.bgr()).containsOnly(0);
  }
}
