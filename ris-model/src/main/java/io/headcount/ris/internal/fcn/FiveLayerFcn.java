package io.headcount.ris.internal.fcn;

import io.headcount.ris.internal.architecture.Architecture;
import io.headcount.ris.internal.nn.Conv;
import io.headcount.ris.internal.nn.Layers;
import io.headcount.ris.internal.nn.Ops;
import java.util.ArrayList;
import java.util.List;

/** The paper's leaf network: one 9x9 and four 3x3 convolutions of 30 channels, each with a ReLU. */
public final class FiveLayerFcn implements Fcn {
  /** In model files. */
  public static final String NAME = "FIVE_LAYER";

  private static final int CHANNELS = 30;
  private static final int STRIDE = 5;

  private final List<Conv> convs = new ArrayList<>();

  public FiveLayerFcn(Layers layers) {
    convs.add(layers.conv("features.0", 3, CHANNELS, 9, STRIDE));
    for (int i = 1; i < 5; i++) {
      convs.add(layers.conv("features." + i, CHANNELS, CHANNELS, 3));
    }
  }

  @Override
  public <T> List<T> maps(Ops<T> ops, T image) {
    T map = image;
    for (Conv conv : convs) {
      map = ops.relu(ops.conv(conv, map));
    }
    return List.of(map);
  }

  @Override
  public int channels() {
    return CHANNELS;
  }

  @Override
  public int stride() {
    return STRIDE;
  }

  @Override
  public int alignment() {
    return STRIDE;
  }

  /** Makes this FCN known by its name. */
  public static final class Provider implements FcnProvider {
    @Override
    public String name() {
      return NAME;
    }

    @Override
    public Fcn build(Layers layers, Architecture architecture) {
      return new FiveLayerFcn(layers);
    }
  }
}
