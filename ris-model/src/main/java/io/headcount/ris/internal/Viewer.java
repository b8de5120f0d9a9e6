package io.headcount.ris.internal;

import ai.djl.ndarray.NDManager;
import io.headcount.imaging.Picture;
import io.headcount.ris.internal.StageTimes.Stage;
import io.headcount.ris.internal.seed.SeedMap;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the FCN on as many views of each picture as it needs. */
final class Viewer {
  /** A smaller view is run where the first gives a box this large at least this score. */
  private static final float LARGE_SIDE = 128;

  private static final float HINT_SCORE = 0.2f;

  private final Network network;
  private final StageTimes times;

  Viewer(Network network, StageTimes times) {
    this.network = network;
    this.times = times;
  }

  /** For each picture, its looks from the largest view on. */
  List<List<Look>> look(NDManager scope, List<Picture> pictures) {
    List<List<Look>> frames =
        pictures.stream().<List<Look>>map(picture -> new ArrayList<>()).toList();
    for (int longSide : network.architecture().views()) {
      // A GPU takes all views of one size at once. On a CPU that only overflows the cache.
      Map<Object, Map<Integer, View>> batches = new LinkedHashMap<>();
      for (int frame = 0; frame < frames.size(); frame++) {
        List<Look> looks = frames.get(frame);
        if (looks.isEmpty() || times.timed(Stage.SEEDS, () -> needsSmallerViews(looks.get(0)))) {
          // Each view is made from the one before, which is cheaper than from a large picture.
          View larger =
              looks.isEmpty() ? View.of(pictures.get(frame)) : looks.get(looks.size() - 1).view();
          View view = times.timed(Stage.RESIZE, () -> larger.fitted(longSide));
          Object batch = network.device().isGpu() ? List.of(view.width(), view.height()) : frame;
          batches.computeIfAbsent(batch, unused -> new LinkedHashMap<>()).put(frame, view);
        }
      }
      for (Map<Integer, View> batch : batches.values()) {
        Iterator<Look> looks =
            times
                .timed(Stage.FCN, () -> network.look(scope, List.copyOf(batch.values())))
                .iterator();
        batch.keySet().forEach(frame -> frames.get(frame).add(looks.next()));
      }
    }
    return frames;
  }

  /** Smaller views are for large people. Models without a crowd branch have always had them all. */
  private boolean needsSmallerViews(Look first) {
    return network.architecture().crowd() == null
        || SeedMap.of(first.seedMaps()).stream().anyMatch(map -> map.hints(HINT_SCORE, LARGE_SIDE));
  }
}
