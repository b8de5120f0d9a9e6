package io.headcount.trainer.crowd;

import ai.djl.ndarray.NDManager;
import io.headcount.imaging.ImageDecoder;
import io.headcount.imaging.Picture;
import io.headcount.ris.internal.image.View;
import io.headcount.ris.internal.model.Network;
import io.headcount.ris.internal.seed.Seed;
import io.headcount.trainer.data.HeadPoints;
import io.headcount.trainer.data.HeadPoints.Point;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads training images with their labels, and keeps as many as fit in half of the heap. */
final class CrowdImages {
  private final CrowdData data;
  private final Network network;
  private final Map<Integer, CrowdImage> kept = new HashMap<>();
  private final Map<Integer, List<LabelledHead>> clickedHeads = new HashMap<>();
  private long room = Runtime.getRuntime().maxMemory() / 2;

  /** The network's seeds tell how tall people are. */
  CrowdImages(CrowdData data, Network network) {
    this.data = data;
    this.network = network;
  }

  /** The clicked images come first, then the outlined ones. */
  CrowdImage load(int index) {
    CrowdImage image = kept.get(index);
    if (image == null) {
      int clicked = data.clicked().size();
      image =
          index < clicked ? clicked(index) : MaskHeads.of(data.outlined().load(index - clicked));
      if (image.view().bgr().length <= room) {
        room -= image.view().bgr().length;
        kept.put(index, image);
      }
    }
    return image;
  }

  private CrowdImage clicked(int index) {
    HeadPoints clicks = data.clicked().get(index);
    int longSide = network.architecture().views().get(0);
    Picture picture = ImageDecoder.read(clicks.image(), 2 * longSide);
    View view = View.of(picture);
    double scale = (double) view.width() / picture.width();
    List<Point> points =
        clicks.points().stream().map(at -> new Point(at.x() * scale, at.y() * scale)).toList();
    return new CrowdImage(
        view,
        points.isEmpty()
            ? List.of()
            : clickedHeads.computeIfAbsent(
                index, unused -> Perspective.heads(points, seeds(view, longSide), view.height())));
  }

  private List<Seed> seeds(View image, int longSide) {
    View view = image.fitted(longSide);
    float scale = (float) image.width() / view.width();
    try (NDManager scope = network.newScope()) {
      return network.boxSeeds(network.forward(scope, List.of(view))).stream()
          .map(seed -> new Seed(seed.box().scaled(scale, scale), seed.score()))
          .toList();
    }
  }
}
