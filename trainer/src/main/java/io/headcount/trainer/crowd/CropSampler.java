package io.headcount.trainer.crowd;

import io.headcount.ris.internal.model.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Chooses the crops of a step, each kind of image in its share. */
final class CropSampler {
  /** Most scenery teaches nothing, so a step takes the most deceptive of so many crops. */
  private static final int SCENERY_TRIED = 4;

  private static final double ESTRANGED_SHARE = 0.8;
  private static final double COVERED_SHARE = 0.3;

  /** Makes a sampler draw as for any camera, or for the one that the images come from. */
  enum Aim {
    ANY_CAMERA,
    ONE_CAMERA
  }

  /**
   * Some of the images.
   *
   * @param crops how many a step draws
   * @param smallest the least long side at which they are shown, over that of the model's view
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Pool(int[] images, int crops, double smallest, double largest) {
    static final Pool NONE = new Pool(new int[0], 0, 1, 1);
  }

  private final CrowdImages images;
  private final Pool crowds;
  private final Pool scenery;
  private final Pool outlined;
  private final int longSide;
  private final double variety;

  CropSampler(CrowdData data, Network network, Aim aim) {
    images = new CrowdImages(data, network);
    longSide = network.architecture().views().get(0);
    int clicked = data.clicked().size();
    IntPredicate empty = index -> data.clicked().get(index).points().isEmpty();
    if (aim == Aim.ONE_CAMERA) {
      variety = Double.parseDouble(System.getProperty("variety", "0"));
      double z = Double.parseDouble(System.getProperty("zoom", "1.2"));
      crowds = new Pool(IntStream.range(0, clicked).toArray(), 4, 1 / z, z);
      scenery = Pool.NONE;
      outlined = Pool.NONE;
    } else {
      variety = 1;
      // As large as the closer look shows a crowd.
      crowds = new Pool(IntStream.range(0, clicked).filter(empty.negate()).toArray(), 5, 0.8, 2.1);
      scenery =
          new Pool(IntStream.range(0, clicked).filter(empty).toArray(), SCENERY_TRIED, 0.45, 2);
      outlined = new Pool(IntStream.range(clicked, data.size()).toArray(), 2, 0.4, 1.3);
    }
  }

  /** The function gives the density that the branch now sees in each of some crops. */
  List<Crop> draw(SplittableRandom random, Function<List<Crop>, List<float[]>> densities) {
    List<Crop> crops = draw(crowds, random);
    List<Crop> tried = draw(scenery, random);
    if (!tried.isEmpty()) {
      tried.replaceAll(
          crop -> random.nextDouble() < ESTRANGED_SHARE ? Scenery.estranged(crop, random) : crop);
      List<float[]> seen = densities.apply(tried);
      int worst = largest(tried.size(), crop -> sum(seen.get(crop)));
      int peak = largest(Crop.CELLS * Crop.CELLS, cell -> seen.get(worst)[cell]);
      crops.replaceAll(
          crop ->
              random.nextDouble() < COVERED_SHARE
                  ? Scenery.covered(crop, tried.get(worst), peak, random)
                  : crop);
      crops.add(tried.get(worst));
    }
    crops.addAll(draw(outlined, random));
    return crops;
  }

  private List<Crop> draw(Pool pool, SplittableRandom random) {
    List<Crop> crops = new ArrayList<>();
    for (int i = 0; i < pool.crops() && pool.images().length > 0; i++) {
      CrowdImage image = images.load(pool.images()[random.nextInt(pool.images().length)]);
      double zoom =
          pool.smallest() * Math.pow(pool.largest() / pool.smallest(), random.nextDouble());
      double scale = zoom * longSide / Math.max(image.view().width(), image.view().height());
      crops.add(Crop.of(image, scale, variety, random));
    }
    return crops;
  }

  private static int largest(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count)
        .reduce((a, b) -> value.applyAsDouble(b) > value.applyAsDouble(a) ? b : a)
        .orElseThrow();
  }

  private static double sum(float[] values) {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i]).sum();
  }
}
