package io.headcount.trainer.crowd;

import io.headcount.imaging.BadInputException;
import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.Picture;
import io.headcount.trainer.data.Dataset;
import io.headcount.trainer.data.Datasets;
import io.headcount.trainer.data.HeadPoints;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the crowd branch learns from.
 *
 * @param clicked images with a point on each head; one without points shows nobody
 * @param outlined photos with a mask or a box on each person, which teach it large and lone people
 */
public record CrowdData(List<HeadPoints> clicked, Dataset outlined) {
  public CrowdData {
    clicked = List.copyOf(clicked);
    if (clicked.stream().allMatch(image -> image.points().isEmpty())) {
      throw new BadInputException(
          "No head is marked in any image, so there is nothing to learn from.");
    }
  }

  public CrowdData(List<HeadPoints> clicked) {
    this(clicked, Datasets.concat(List.of()));
  }

  /**
   * At most so many pictures, evenly spread; half of them are outlined ones, if there are as many.
   */
  public Stream<Picture> pictures(int most) {
    int others = Math.min(outlined.size(), most / 2);
    int own = Math.min(clicked.size(), most - others);
    return Stream.concat(
        IntStream.range(0, own)
            .mapToObj(
                i ->
                    ImageDecoder.read(
                        clicked.get((int) ((long) i * clicked.size() / own)).image())),
        Datasets.pictures(outlined, others));
  }

  public int size() {
    return clicked.size() + outlined.size();
  }
}
