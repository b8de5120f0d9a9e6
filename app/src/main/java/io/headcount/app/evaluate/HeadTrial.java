package io.headcount.app.evaluate;

import io.headcount.app.cli.Figures;
import io.headcount.imaging.ImageDecoder;
import io.headcount.trainer.data.HeadPoints;
import io.headcount.trainer.evaluation.CountEvaluation;
import io.headcount.trainer.evaluation.Labels;
import java.util.List;

/** Images with a point on each head. */
final class HeadTrial implements Trial {
  private final List<HeadPoints> images;
  private final int size;

  HeadTrial(List<HeadPoints> images, int limit) {
    this.images = images;
    size = Math.min(limit, images.size());
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void run(TimedModel model, CountEvaluation people, Figures figures) {
    for (long i = 0; i < size; i++) {
      HeadPoints heads = images.get((int) (i * images.size() / size));
      people.add(
          Labels.ofHeads(heads.points(), model.seesUpright()),
          model.segment(ImageDecoder.read(heads.image(), model.inputSize())));
    }
    Trial.report(people.report(), figures);
  }
}
