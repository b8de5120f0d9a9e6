package io.headcount.trainer.crowd;

import io.headcount.imaging.BadInputException;
import io.headcount.trainer.data.Dataset;
import io.headcount.trainer.data.Datasets;
import io.headcount.trainer.data.HeadPoints;
import java.util.List;

/**
 * What the crowd branch learns from.
 *
 * @param clicked images with a point on each head; one without points shows nobody
 * @param outlined photos with a mask on each person, which teach it large and lone people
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

  public int size() {
    return clicked.size() + outlined.size();
  }
}
