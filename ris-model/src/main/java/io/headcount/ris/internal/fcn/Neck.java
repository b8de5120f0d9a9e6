package io.headcount.ris.internal.fcn;

import io.headcount.ris.internal.nn.Conv;
import io.headcount.ris.internal.nn.Layers;
import io.headcount.ris.internal.nn.Ops;

/** Merges a pyramid, coarse to fine, into one map at stride 4. */
final class Neck {
  private static final int WIDTH = 48;

  private final Conv from32;
  private final Conv from16;
  private final Conv from8;
  private final Conv blend;
  private final Conv from4;

  Neck(Layers layers, String name, int channels) {
    from32 = layers.conv(name + ".from32", NanoDet.LEVEL_CHANNELS, WIDTH, 3);
    from16 = layers.conv(name + ".from16", NanoDet.LEVEL_CHANNELS, WIDTH, 3);
    from8 = layers.conv(name + ".from8", NanoDet.LEVEL_CHANNELS, WIDTH, 1);
    blend = layers.conv(name + ".blend", WIDTH, channels, 3);
    from4 = layers.conv(name + ".from4", NanoDet.FINE_CHANNELS, channels, 1);
  }

  <T> T apply(Ops<T> ops, NanoDet.Pyramid<T> pyramid) {
    T map = ops.leakyConv(from32, pyramid.levels().get(2));
    map = ops.leakyRelu(merge(ops, from16, pyramid.levels().get(1), map));
    map = ops.leakyRelu(merge(ops, from8, pyramid.levels().get(0), map));
    return merge(ops, from4, pyramid.fine(), ops.conv(blend, map));
  }

  private static <T> T merge(Ops<T> ops, Conv conv, T finer, T coarser) {
    return ops.add(ops.conv(conv, finer), ops.resize(coarser, 2));
  }
}
