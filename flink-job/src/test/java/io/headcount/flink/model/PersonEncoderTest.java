package io.headcount.flink.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.common.Placement;
import io.headcount.imaging.Box;
import io.headcount.imaging.Mask;
import io.headcount.imaging.Picture;
import io.headcount.ris.Instance;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class PersonEncoderTest {
  @Test
  void coloursComeFromUnderTheMaskOfPictureDecodedSmaller() {
    BufferedImage half = new BufferedImage(50, 50, BufferedImage.TYPE_3BYTE_BGR);
    for (int i = 0; i < 10 * 40; i++) {
      half.setRGB(10 + i % 10, i / 10, i < 200 ? 0xc81e0a : 0x0a1ec8);
    }
    byte[] filled = new byte[20 * 80];
    Arrays.fill(filled, (byte) 1);
    Mask mask = Mask.of(100, 100, new Box(20, 0, 20, 80), filled);

    assertThat(
            PersonEncoder.person(
                    new Instance(0.5f, mask), new Picture(half, 100, 100), Placement.of(100, 100))
                .colours())
        .containsExactly("#c81e0a", "#0a1ec8");
  }
}
