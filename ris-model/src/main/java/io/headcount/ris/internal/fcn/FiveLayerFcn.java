package io.headcount.ris.internal.fcn;

import io.headcount.ris.internal.architecture.Architecture;
import io.headcount.ris.internal.nn.Conv;
import io.headcount.ris.internal.nn.Layers;
import io.headcount.ris.internal.nn.Ops;
import java.util.ArrayList;
import java.util.List;

/** The paper's leaf network: one 9x9 and four 3x3 convolutions, each with a ReLU. */
public final class FiveLayerFcn implements Fcn {
  /** In model files: 30 channels at a stride of 5, as published. */
  public static final String NAME = "FIVE_LAYER";

  /** In model files: 32 channels at a stride of 4, for small pictures. */
  public static final String COMPACT = "FIVE_LAYER_COMPACT";

  private final List<Conv> convs = new ArrayList<>();
  private final int channels;
  private final int stride;
  private final Normalisation normalisation;

  private FiveLayerFcn(
      Layers layers, String name, int channels, int stride, Normalisation normalisation) {
    this.channels = channels;
    this.stride = stride;
    this.normalisation = normalisation;
    convs.add(layers.conv(name + ".0", 3, channels, 9, stride));
    for (int i = 1; i < 5; i++) {
      convs.add(layers.conv(name + "." + i, channels, channels, 3));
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
    return channels;
  }

  @Override
  public int stride() {
    return stride;
  }

  @Override
  public int alignment() {
    return stride;
  }

  @Override
  public Normalisation normalisation() {
    return normalisation;
  }

  /** Makes the published form known by its name. */
  public static final class Provider implements FcnProvider {
    @Override
    public String name() {
      return NAME;
    }

    @Override
    public Fcn build(Layers layers, Architecture architecture) {
      return new FiveLayerFcn(layers, "features", 30, 5, Normalisation.IMAGENET);
    }
  }

  /** Makes the compact form known by its name. */
  public static final class CompactProvider implements FcnProvider {
    @Override
    public String name() {
      return COMPACT;
    }

    @Override
    public Fcn build(Layers layers, Architecture architecture) {
      Normalisation plants =
          new Normalisation(new float[] {102, 102, 102}, new float[] {51, 51, 51});
      return new FiveLayerFcn(layers, "compact", 32, 4, plants);
    }
  }
}
