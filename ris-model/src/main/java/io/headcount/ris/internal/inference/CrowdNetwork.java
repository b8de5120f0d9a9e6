package io.headcount.ris.internal.inference;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import io.headcount.imaging.Box;
import io.headcount.ris.internal.crowd.DensityMap;
import io.headcount.ris.internal.crowd.ZoomedView;
import io.headcount.ris.internal.fcn.FcnOutput;
import io.headcount.ris.internal.image.Resizer;
import io.headcount.ris.internal.image.View;
import io.headcount.ris.internal.model.ModelFile;
import io.headcount.ris.internal.model.Network;
import io.headcount.ris.internal.nn.Compiler;
import io.headcount.ris.internal.nn.GraphRunner;
import io.headcount.ris.internal.nn.TorchOps;

/** One model's crowd branch, on a trunk that it may share. */
final class CrowdNetwork implements AutoCloseable {
  private final Network trunk;
  private final NDManager manager;
  private final GraphRunner branch;

  CrowdNetwork(ModelFile file, Network trunk, Compiler compiler, boolean channelsLast) {
    this.trunk = trunk;
    manager = trunk.newScope();
    TorchOps ops = new TorchOps(manager, file.crowdWeights(), channelsLast);
    branch = compiler.compile(trunk.blueprint().crowd().orElseThrow(), ops);
  }

  /**
   * The density of a picture, from the FCN's first look and, where that calls for it, a closer one.
   */
  DensityMap density(View picture, FcnOutput first) {
    View frame = first.view();
    DensityMap density =
        DensityMap.of(branch.run(first.backboneMaps()).get(0), frame.width(), frame.height(), 1);
    int longSide = Math.max(frame.width(), frame.height());
    float detail = (float) Math.max(picture.width(), picture.height()) / longSide;
    return ZoomedView.of(density, detail)
        .map(zoomed -> zoomed.merged(density, closer(picture, frame, zoomed)))
        .orElse(density);
  }

  private DensityMap closer(View picture, View frame, ZoomedView zoomed) {
    Box wanted = zoomed.pixels();
    View whole =
        Resizer.resize(
            picture,
            Math.max(wanted.x() + 1, Math.round(frame.width() * zoomed.zoom())),
            Math.max(wanted.y() + 1, Math.round(frame.height() * zoomed.zoom())));
    View part = whole.part(wanted.intersect(new Box(0, 0, whole.width(), whole.height())));
    try (NDManager scope = trunk.newScope()) {
      NDArray output = branch.run(trunk.backboneMaps(scope, part)).get(0);
      return DensityMap.of(output, part.width(), part.height(), zoomed.zoom());
    }
  }

  @Override
  public void close() {
    branch.close();
    manager.close();
  }
}
