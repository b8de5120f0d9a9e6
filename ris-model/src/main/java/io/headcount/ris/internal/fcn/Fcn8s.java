package io.headcount.ris.internal.fcn;

import io.headcount.ris.internal.architecture.Architecture;
import io.headcount.ris.internal.nn.Conv;
import io.headcount.ris.internal.nn.Layers;
import io.headcount.ris.internal.nn.Ops;
import java.util.ArrayList;
import java.util.List;

/**
 * FCN-8s (Long, Shelhamer and Darrell 2015) up to its last upsampling, as the paper uses it: VGG-16
 * with skips from its third and fourth pools. A 500x500 image gives 64x64x100.
 */
public final class Fcn8s implements Fcn {
  /** In model files. */
  public static final String NAME = "FCN_8S";

  private static final int CHANNELS = 100;
  private static final int[] WIDTHS = {64, 128, 256, 512, 512};
  private static final int[] DEPTHS = {2, 2, 3, 3, 3};

  private final List<List<Conv>> blocks = new ArrayList<>();
  private final Conv fc6;
  private final Conv fc7;
  private final Conv top;
  private final Conv fromPool4;
  private final Conv fromPool3;

  public Fcn8s(Layers layers) {
    int inputs = 3;
    for (int block = 0; block < WIDTHS.length; block++) {
      List<Conv> convs = new ArrayList<>();
      for (int i = 0; i < DEPTHS[block]; i++) {
        convs.add(layers.conv("backbone.vgg" + (block + 1) + "." + i, inputs, WIDTHS[block], 3));
        inputs = WIDTHS[block];
      }
      blocks.add(convs);
    }
    fc6 = layers.conv("backbone.fc6", inputs, 4096, 7);
    fc7 = layers.conv("backbone.fc7", 4096, 4096, 1);
    top = layers.conv("features.fc7", 4096, CHANNELS, 1);
    fromPool4 = layers.conv("features.pool4", WIDTHS[3], CHANNELS, 1);
    fromPool3 = layers.conv("features.pool3", WIDTHS[2], CHANNELS, 1);
  }

  @Override
  public <T> List<T> maps(Ops<T> ops, T image) {
    List<T> pools = new ArrayList<>();
    T map = image;
    for (List<Conv> block : blocks) {
      for (Conv conv : block) {
        map = ops.relu(ops.conv(conv, map));
      }
      map = ops.maxPool(map, 2);
      pools.add(map);
    }
    map = ops.conv(top, ops.relu(ops.conv(fc7, ops.relu(ops.conv(fc6, map)))));
    map = ops.add(ops.conv(fromPool4, pools.get(3)), ops.resize(map, 2));
    return List.of(ops.add(ops.conv(fromPool3, pools.get(2)), ops.resize(map, 2)));
  }

  @Override
  public int channels() {
    return CHANNELS;
  }

  @Override
  public int stride() {
    return 8;
  }

  @Override
  public int alignment() {
    return 32;
  }

  /** Makes this FCN known by its name. */
  public static final class Provider implements FcnProvider {
    @Override
    public String name() {
      return NAME;
    }

    @Override
    public Fcn build(Layers layers, Architecture architecture) {
      return new Fcn8s(layers);
    }
  }
}
