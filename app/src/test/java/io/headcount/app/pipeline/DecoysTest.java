package io.headcount.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.headcount.app.Outcome;
import io.headcount.imaging.Box;
import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.Picture;
import io.headcount.ris.Instance;
import io.headcount.ris.ModelOptions;
import io.headcount.ris.RisModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The three people of the clip's first frame play mannequins in a closed shop. */
class DecoysTest {
  @TempDir Path dir;

  @Test
  void framesOfNobodyTakeAwayWhatStandsThereAndNobodyElse() throws IOException {
    List<byte[]> clip = Fixtures.jpegs(91, 768);
    Path closed = Files.createDirectory(dir.resolve("closed"));
    Files.write(closed.resolve("night.jpg"), clip.get(0));
    Path file = dir.resolve("shop.ris");

    assertThat(Outcome.of("adapt", "--nobody", closed, "--out", file).status()).isZero();

    Picture dimmer = ImageDecoder.decode(clip.get(0));
    byte[] bgr = dimmer.bgr();
    IntStream.range(0, bgr.length).forEach(i -> bgr[i] = (byte) ((bgr[i] & 0xff) * 7 / 10));
    try (RisModel plain = RisModel.loadPeople(ModelOptions.defaults());
        RisModel adapted = RisModel.load(file, ModelOptions.defaults())) {
      assertThat(plain.segment(dimmer).instances()).hasSize(3);
      assertThat(adapted.segment(dimmer).instances()).isEmpty();
      for (int frame = 20; frame < clip.size(); frame += 10) {
        Picture open = ImageDecoder.decode(clip.get(frame));
        assertThat(adapted.segment(open).instances())
            .hasSameSizeAs(plain.segment(open).instances());
      }
    }
  }

  @Test
  void whoeverIsNotClickedLosesTheirOutline() throws IOException {
    Path frames = Files.createDirectory(dir.resolve("frames"));
    Picture street =
        ImageDecoder.read(Files.write(frames.resolve("a.jpg"), Fixtures.jpegs(1, 768).get(0)));
    List<Instance> before = people(street, null);
    StringBuilder heads = new StringBuilder("image,x,y");
    for (Instance one : before.subList(1, before.size())) {
      Box box = one.mask().box();
      heads.append("\na.jpg,").append(box.x() + box.width() / 2).append(',').append(box.y() + 6);
    }
    Path points = Files.writeString(dir.resolve("heads.csv"), heads);
    Path file = dir.resolve("shop.ris");

    Outcome.of("adapt", "--images", frames, "--points", points, "--steps", 10, "--out", file);

    assertThat(people(street, file))
        .hasSize(before.size() - 1)
        .noneMatch(one -> one.mask().intersection(before.get(0).mask()) > 0);
  }

  private static List<Instance> people(Picture picture, @Nullable Path file) {
    ModelOptions options = ModelOptions.defaults();
    try (RisModel model =
        file == null ? RisModel.loadPeople(options) : RisModel.load(file, options)) {
      return model.segment(picture).instances();
    }
  }
}
