package io.headcount.app.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.headcount.app.Outcome;
import io.headcount.events.EventJson;
import io.headcount.events.MaskEvent;
import io.headcount.events.Person;
import io.headcount.imaging.Box;
import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.Picture;
import io.headcount.ris.ModelOptions;
import io.headcount.ris.RisModel;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A ceiling camera's picture, made of the clip's people turned away from one point. */
class OverheadTest {
  private static final int WIDTH = 768;
  private static final int HEIGHT = 576;
  private static final int NADIR_X = 422;
  private static final int NADIR_Y = 317;
  private static final String NADIR = "0.55,0.55";

  @TempDir static Path dir;
  private static Path frames;
  private static final List<Point2D> CENTRES = new ArrayList<>();

  @BeforeAll
  static void turnThePeople() throws IOException {
    Picture street = ImageDecoder.decode(Fixtures.jpegs(1, WIDTH).get(0));
    Box person;
    try (RisModel model = RisModel.loadPeople(ModelOptions.defaults())) {
      person =
          model.segment(street).instances().stream()
              .map(one -> one.mask().box())
              .max(Comparator.comparing(Box::height))
              .orElseThrow();
    }
    BufferedImage patch =
        street
            .pixels()
            .getSubimage(person.x() - 8, person.y() - 8, person.width() + 16, person.height() + 16);
    BufferedImage hall = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D pen = hall.createGraphics();
    pen.setColor(new Color(patch.getRGB(1, patch.getHeight() / 2)));
    pen.fillRect(0, 0, WIDTH, HEIGHT);
    pen.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    StringBuilder heads = new StringBuilder("image,x,y\n");
    // On the seams: of two wedges, of a ring's ends, of wedges and ring, and of two rings.
    for (int[] at :
        new int[][] {{150, 60}, {0, 180}, {330, 92}, {250, 249}, {90, 200}, {200, 170}}) {
      AffineTransform place = AffineTransform.getTranslateInstance(NADIR_X, NADIR_Y);
      place.rotate(Math.toRadians(at[0]));
      place.translate(0, -at[1]);
      CENTRES.add(place.transform(new Point2D.Double(), null));
      Point2D head = place.transform(new Point2D.Double(0, -0.42 * person.height()), null);
      heads.append("hall.png,").append(head.getX()).append(',').append(head.getY()).append('\n');
      place.translate(-patch.getWidth() / 2.0, -patch.getHeight() / 2.0);
      pen.drawImage(patch, place, null);
    }
    frames = Files.createDirectory(dir.resolve("frames"));
    ImageIO.write(hall, "png", frames.resolve("hall.png").toFile());
    Files.writeString(dir.resolve("heads.csv"), heads);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ", crop: [0.15, 0.1, 1, 1]"})
  void eachPersonIsOutlinedOnceInThePicturesOwnCoordinates(String crop) throws IOException {
    Path site = site("overhead: [" + NADIR + "]" + crop);

    MaskEvent event =
        EventJson.read(Outcome.of("segment", frames, "--config", site).out(), MaskEvent.class);

    assertThat(event.instances()).hasSameSizeAs(CENTRES);
    assertThat(CENTRES)
        .allMatch(
            centre ->
                event.instances().stream()
                    .map(Person::bbox)
                    .anyMatch(
                        box ->
                            centre.distance(
                                    box.x() + box.width() / 2.0, box.y() + box.height() / 2.0)
                                < 15));
  }

  @Test
  void doctorSuggestsTheSettingWithItsPoint() throws IOException {
    Matcher advice =
        Pattern.compile("add overhead: \\[(.+), (.+)]")
            .matcher(Outcome.of("doctor", "--config", site("source: frames")).out());

    assertThat(advice.find()).isTrue();
    assertThat(Double.parseDouble(advice.group(1))).isCloseTo(0.55, within(0.07));
    assertThat(Double.parseDouble(advice.group(2))).isCloseTo(0.55, within(0.07));
  }

  @Test
  void doctorSaysNothingOfUprightPeople() throws IOException {
    Path street = Files.write(dir.resolve("street.jpg"), Fixtures.jpegs(1, WIDTH).get(0));

    assertThat(Outcome.of("doctor", "--config", site("source: " + street.getFileName())).out())
        .contains("people in one frame")
        .doesNotContain("overhead");
  }

  @Test
  void adaptAndEvaluateCanBeToldOfIt() {
    Path heads = dir.resolve("heads.csv");
    Path model = dir.resolve("hall.ris");

    Outcome adapt =
        Outcome.of(
            "adapt",
            "--overhead",
            NADIR,
            "--images",
            frames,
            "--points",
            heads,
            "--steps",
            10,
            "--out",
            model);

    assertThat(adapt.status()).isZero();
    assertThat(
            Outcome.of("evaluate", "--overhead", NADIR, frames, "--points", heads, "--model", model)
                .out())
        .contains("\"f1\":100.0");
    assertThat(Outcome.of("evaluate", "--overhead", frames, "--points", heads).status()).isZero();
    assertThat(Outcome.of("evaluate", "--overhead", "422,317", frames, "--points", heads).err())
        .contains("fractions from 0 to 1");
  }

  private static Path site(String settings) throws IOException {
    return Files.writeString(dir.resolve("site.yaml"), "cameras: [{id: hall, " + settings + "}]");
  }
}
