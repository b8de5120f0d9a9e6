package io.headcount.trainer;

import io.headcount.ris.internal.architecture.Architecture;
import io.headcount.ris.internal.fcn.Fcn;
import io.headcount.ris.internal.fcn.FcnProvider;
import io.headcount.ris.internal.fcn.Normalisation;
import io.headcount.ris.internal.nn.Conv;
import io.headcount.ris.internal.nn.Layers;
import io.headcount.ris.internal.nn.Ops;
import java.util.List;
import java.util.Optional;

/** An FCN that shares no stride, width, seed layout or normalisation with NanoDet. */
public record TinyFcn(Conv first, Conv second, Conv third, Conv wide, Conv seeds) implements Fcn {
  public static final String NAME = "TINY";
  private static final SeedHead SEEDS = new SeedHead(List.of(6), 5);

  @Override
  public <T> List<T> maps(Ops<T> ops, T image) {
    T features = ops.leakyConv(first, image);
    T coarse = ops.leakyConv(wide, ops.leakyConv(third, ops.leakyConv(second, features)));
    return List.of(features, ops.conv(seeds, coarse));
  }

  @Override
  public int channels() {
    return 8;
  }

  @Override
  public int stride() {
    return 3;
  }

  @Override
  public int alignment() {
    return 6;
  }

  @Override
  public Normalisation normalisation() {
    return new Normalisation(new float[] {0, 0, 0}, new float[] {255, 255, 255});
  }

  @Override
  public Optional<SeedHead> seedHead() {
    return Optional.of(SEEDS);
  }

  public static final class Provider implements FcnProvider {
    @Override
    public String name() {
      return NAME;
    }

    @Override
    public Fcn build(Layers layers, Architecture architecture) {
      return new TinyFcn(
          layers.conv("tiny.first", 3, 8, 3, 3),
          layers.conv("tiny.second", 8, 16, 3, 2),
          layers.conv("tiny.third", 16, 16, 3),
          layers.conv("tiny.wide", 16, 16, 3),
          layers.conv("tiny.seeds", 16, SEEDS.channels(), 1));
    }
  }
}
