package io.headcount.trainer.crowd;

import io.headcount.ris.internal.model.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Chooses the crops of a step, each kind of image in its share. */
final class CropSampler {
  /** Makes a sampler draw as for any camera, or for the one that the images come from. */
  enum Aim {
    ANY_CAMERA,
    ONE_CAMERA
  }

  /**
   * Some of the images.
   *
   * @param crops how many a step takes
   * @param smallest the least long side at which they are shown, over that of the model's view
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Pool(int[] images, int crops, double smallest, double largest) {}

  private final CrowdImages images;
  private final List<Pool> pools;
  private final int longSide;
  private final double variety;

  CropSampler(CrowdData data, Network network, Aim aim) {
    images = new CrowdImages(data, network);
    longSide = network.architecture().views().get(0);
    variety = aim == Aim.ANY_CAMERA ? 1 : 0;
    int clicked = data.clicked().size();
    IntPredicate empty = index -> data.clicked().get(index).points().isEmpty();
    pools =
        aim == Aim.ONE_CAMERA
            ? List.of(new Pool(IntStream.range(0, clicked).toArray(), 4, 0.85, 1.2))
            : List.of(
                // As large as the closer look shows a crowd.
                new Pool(IntStream.range(0, clicked).filter(empty.negate()).toArray(), 5, 0.8, 2.1),
                new Pool(IntStream.range(0, clicked).filter(empty).toArray(), 2, 0.5, 2),
                new Pool(IntStream.range(clicked, data.size()).toArray(), 2, 0.4, 1.3));
  }

  List<Crop> draw(SplittableRandom random) {
    List<Crop> crops = new ArrayList<>();
    for (Pool pool : pools) {
      for (int i = 0; i < pool.crops() && pool.images().length > 0; i++) {
        CrowdImage image = images.load(pool.images()[random.nextInt(pool.images().length)]);
        double zoom =
            pool.smallest() * Math.pow(pool.largest() / pool.smallest(), random.nextDouble());
        double scale = zoom * longSide / Math.max(image.view().width(), image.view().height());
        crops.add(Crop.of(image, scale, variety, random));
      }
    }
    return crops;
  }
}
