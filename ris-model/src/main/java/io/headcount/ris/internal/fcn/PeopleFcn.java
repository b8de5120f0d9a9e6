package io.headcount.ris.internal.fcn;

import static java.util.Objects.requireNonNull;

import io.headcount.ris.internal.nn.Conv;
import io.headcount.ris.internal.nn.Layers;
import io.headcount.ris.internal.nn.Ops;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * NanoDet with a neck for masks. For windows it gives the features, three seed maps and, once
 * adapted to a camera, a map of head logits at the features' stride.
 */
public final class PeopleFcn implements Fcn {
  public static final int STRIDE = 4;
  private static final int CHANNELS = 32;

  private final NanoDet nanoDet;
  private final Neck neck;
  private final boolean windows;
  private final @Nullable HeadFinder heads;

  public PeopleFcn(Layers layers, boolean windows, boolean adapted) {
    this.windows = windows;
    nanoDet = new NanoDet(layers);
    neck = new Neck(layers, "features", CHANNELS);
    heads =
        adapted
            ? new HeadFinder(
                new Neck(layers, "camera", CHANNELS),
                layers.conv("camera.shape", CHANNELS, CHANNELS, 3),
                layers.conv("camera.heads", CHANNELS, 1, 1))
            : null;
  }

  @Override
  public <T> List<T> apply(Ops<T> ops, T image) {
    NanoDet.Pyramid<T> pyramid = nanoDet.pyramid(ops, image);
    T features = neck.apply(ops, pyramid);
    if (!windows) {
      // Every step covers the whole frame, which is four times cheaper at the paper's stride of 8.
      return List.of(ops.resize(features, 0.5));
    }
    List<T> maps = new ArrayList<>(List.of(features));
    maps.addAll(nanoDet.seedMaps(ops, pyramid));
    if (heads != null) {
      maps.add(heads.apply(ops, pyramid));
    }
    return maps;
  }

  /** The head logits alone, which is all that adapting to a camera needs. */
  public <T> T headMap(Ops<T> ops, T image) {
    return requireNonNull(heads).apply(ops, nanoDet.pyramid(ops, image));
  }

  @Override
  public int channels() {
    return CHANNELS;
  }

  @Override
  public int stride() {
    return windows ? STRIDE : 2 * STRIDE;
  }

  @Override
  public int alignment() {
    return 32;
  }

  private record HeadFinder(Neck neck, Conv shape, Conv logit) {
    <T> T apply(Ops<T> ops, NanoDet.Pyramid<T> pyramid) {
      return ops.conv(logit, ops.leakyConv(shape, ops.leakyRelu(neck.apply(ops, pyramid))));
    }
  }
}
