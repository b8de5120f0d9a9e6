package io.headcount.ris.internal.fcn;

import io.headcount.ris.internal.architecture.Architecture;
import io.headcount.ris.internal.nn.Conv;
import io.headcount.ris.internal.nn.Graph;
import io.headcount.ris.internal.nn.Layers;
import io.headcount.ris.internal.nn.Ops;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * NanoDet with a neck for masks. For windows it gives the features and three seed maps. After those
 * come the backbone's four maps if the model has a {@link CrowdBranch}, or a map of head logits if
 * it is an adapted model of format version 1.
 */
public final class PeopleFcn implements Fcn {
  /** In model files. */
  public static final String NAME = "NANODET";

  public static final int STRIDE = 4;
  private static final int CHANNELS = 32;

  private final NanoDet nanoDet;
  private final Neck neck;
  private final boolean windows;
  private final boolean crowd;
  private final @Nullable HeatMapLayers heads;

  public PeopleFcn(Layers layers, boolean windows, boolean crowd, boolean adapted) {
    this.windows = windows;
    this.crowd = crowd;
    nanoDet = new NanoDet(layers);
    neck = new Neck(layers, "features", CHANNELS);
    heads =
        adapted
            ? new HeatMapLayers(
                new Neck(layers, "camera", CHANNELS),
                layers.conv("camera.shape", CHANNELS, CHANNELS, 3),
                layers.conv("camera.heads", CHANNELS, 1, 1))
            : null;
  }

  @Override
  public <T> List<T> maps(Ops<T> ops, T image) {
    List<T> backbone = nanoDet.backbone(ops, image);
    NanoDet.Pyramid<T> pyramid = nanoDet.pyramid(ops, backbone);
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
    if (crowd) {
      maps.addAll(backbone);
    }
    return maps;
  }

  @Override
  public Optional<SeedHead> seedHead() {
    return windows ? Optional.of(NanoDet.SEED_HEAD) : Optional.empty();
  }

  @Override
  public Optional<Backbone> backbone() {
    return Optional.of(new Backbone(backboneAlone(), NanoDet.BACKBONE_MAPS));
  }

  @Override
  public boolean learnsForeground() {
    return true;
  }

  private Graph backboneAlone() {
    return new Graph() {
      @Override
      public List<Input> inputs() {
        return List.of(IMAGE);
      }

      @Override
      public <T> List<T> apply(Ops<T> ops, List<T> inputs) {
        return nanoDet.backbone(ops, inputs.get(0));
      }
    };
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

  private record HeatMapLayers(Neck neck, Conv shape, Conv logit) {
    <T> T apply(Ops<T> ops, NanoDet.Pyramid<T> pyramid) {
      return ops.conv(logit, ops.leakyConv(shape, ops.leakyRelu(neck.apply(ops, pyramid))));
    }
  }

  /** Makes this FCN known by its name. */
  public static final class Provider implements FcnProvider {
    @Override
    public String name() {
      return NAME;
    }

    @Override
    public Fcn build(Layers layers, Architecture architecture) {
      return new PeopleFcn(
          layers,
          architecture.windows() != null,
          architecture.crowd() != null,
          architecture.camera() != null);
    }
  }
}
