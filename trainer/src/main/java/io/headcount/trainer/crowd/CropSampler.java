package io.headcount.trainer.crowd;

import io.headcount.ris.Overhead;
import io.headcount.ris.internal.fcn.CrowdBranch;
import io.headcount.ris.internal.image.View;
import io.headcount.ris.internal.model.Network;
import io.headcount.ris.internal.overhead.Tile;
import io.headcount.ris.internal.overhead.Tiles;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses the crops of a step, each kind of image in its share. */
final class CropSampler {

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
  private final @Nullable Overhead overhead;

  CropSampler(CrowdData data, Network network, Aim aim) {
    overhead = aim.overhead();
    images = new CrowdImages(data, network);
    longSide = network.architecture().views().get(0);
    variety = aim.oneCamera() ? 0 : 1;
    int clicked = data.clicked().size();
    IntPredicate empty = index -> data.clicked().get(index).points().isEmpty();
    pools =
        aim.oneCamera()
            ? List.of(new Pool(IntStream.range(0, clicked).toArray(), 4, 0.85, 1.2))
            : List.of(
                // As large as the closer look shows a crowd.
                new Pool(IntStream.range(0, clicked).filter(empty.negate()).toArray(), 5, 0.8, 2.1),
                new Pool(IntStream.range(0, clicked).filter(empty).toArray(), 1, 0.5, 2),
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
        crops.add(
            overhead == null
                ? Crop.of(image, scale, variety, random)
                : Crop.of(upright(image, overhead, random), zoom, variety, random));
      }
    }
    return crops;
  }

  /** One of the tiles that the model would see, a large one more often than a small one. */
  private CrowdImage upright(CrowdImage image, Overhead nadir, SplittableRandom random) {
    View frame = image.view().fitted(longSide);
    float scale = (float) frame.width() / image.view().width();
    List<Tile> tiles = Tiles.around(nadir, frame.width(), frame.height());
    int pixel = random.nextInt(tiles.stream().mapToInt(Tile::pixels).sum());
    Iterator<Tile> next = tiles.iterator();
    Tile tile = next.next();
    for (int passed = tile.pixels(); passed <= pixel; passed += tile.pixels()) {
      tile = next.next();
    }
    List<LabelledHead> heads = new ArrayList<>();
    for (LabelledHead head : image.heads()) {
      // A height that was guessed from rows of the picture means nothing under a ceiling.
      tile.showing(head.x() * scale, head.y() * scale)
          .forEach(
              at -> heads.add(new LabelledHead(at.x(), at.y(), CrowdBranch.TYPICAL_HEIGHT, 0)));
    }
    return new CrowdImage(tile.cut(frame), heads);
  }
}
