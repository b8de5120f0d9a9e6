package io.headcount.ris.internal.fcn;

import io.headcount.ris.internal.nn.Conv;
import io.headcount.ris.internal.nn.Graph;
import io.headcount.ris.internal.nn.Layers;
import io.headcount.ris.internal.nn.Ops;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * NanoDet-g, the pretrained part of the people model: a cross-stage-partial backbone, a path
 * aggregation pyramid, and a seed head on each level. Batch norm is folded into the convolutions.
 */
public final class NanoDet {
  public static final int FINE_CHANNELS = 64;
  public static final int LEVEL_CHANNELS = 128;
  public static final Fcn.SeedHead SEED_HEAD = new Fcn.SeedHead(List.of(8, 16, 32), 11);

  /** What the backbone's stages give, as another graph takes it. */
  public static final List<Graph.Input> BACKBONE_MAPS =
      IntStream.range(0, 4)
          .mapToObj(stage -> new Graph.Input("backbone.map" + stage, FINE_CHANNELS << stage, true))
          .toList();

  private final Conv stem;
  private final List<Stage> stages = new ArrayList<>();
  private final List<Conv> laterals = new ArrayList<>();
  private final List<Conv> towers = new ArrayList<>();
  private final List<Conv> heads = new ArrayList<>();

  /**
   * Features at several scales.
   *
   * @param fine stride 4
   * @param levels strides 8, 16 and 32
   */
  public record Pyramid<T>(T fine, List<T> levels) {}

  public NanoDet(Layers layers) {
    stem = layers.conv("stem.0", 3, 32, 3, 2);
    stages.add(Stage.declare(layers, "stem.1", 32, 1, 1));
    stages.add(Stage.declare(layers, "backbone.2", 64, 2, 2));
    stages.add(Stage.declare(layers, "backbone.3", 128, 2, 2));
    stages.add(Stage.declare(layers, "backbone.4", 256, 3, 2));
    for (int level = 0; level < SEED_HEAD.strides().size(); level++) {
      laterals.add(layers.conv("backbone.lateral" + level, 128 << level, LEVEL_CHANNELS, 1));
    }
    for (int level = 0; level < SEED_HEAD.strides().size(); level++) {
      towers.add(layers.conv("seeds." + level + ".tower", LEVEL_CHANNELS, LEVEL_CHANNELS, 3));
      heads.add(layers.conv("seeds." + level + ".head", LEVEL_CHANNELS, SEED_HEAD.channels(), 1));
    }
  }

  /** Its convolutions, in the order of its source. */
  public static List<Conv> layers() {
    Layers layers = new Layers();
    new NanoDet(layers);
    return layers.all();
  }

  /** What each stage of the backbone gives, at strides 4, 8, 16 and 32. */
  public <T> List<T> backbone(Ops<T> ops, T image) {
    List<T> maps = new ArrayList<>();
    // The activation keeps order, so after the pool it gives the same for a quarter of the work.
    T map = ops.leakyRelu(ops.maxPool(ops.conv(stem, image), 3));
    for (Stage stage : stages) {
      map = ops.handOver(BACKBONE_MAPS.get(maps.size()).name(), stage.apply(ops, map));
      maps.add(map);
    }
    return maps;
  }

  public <T> Pyramid<T> pyramid(Ops<T> ops, List<T> backbone) {
    List<T> levels = new ArrayList<>();
    for (int level = 0; level < laterals.size(); level++) {
      levels.add(ops.conv(laterals.get(level), backbone.get(level + 1)));
    }
    for (int level = levels.size() - 2; level >= 0; level--) {
      levels.set(level, ops.add(levels.get(level), ops.resize(levels.get(level + 1), 2)));
    }
    for (int level = 1; level < levels.size(); level++) {
      levels.set(level, ops.add(levels.get(level), ops.resize(levels.get(level - 1), 0.5)));
    }
    return new Pyramid<>(backbone.get(0), levels);
  }

  /** One map of the seed head for each level. */
  public <T> List<T> seedMaps(Ops<T> ops, Pyramid<T> pyramid) {
    return IntStream.range(0, heads.size())
        .mapToObj(
            level ->
                ops.conv(
                    heads.get(level),
                    ops.leakyConv(towers.get(level), pyramid.levels().get(level))))
        .toList();
  }

  /** Doubles the channels: the entry's output, joined with what the blocks make of it. */
  private record Stage(Conv entry, List<Block> blocks, Conv exit) {
    static Stage declare(Layers layers, String name, int channels, int depth, int stride) {
      Conv entry = layers.conv(name + ".entry", channels, channels, 3, stride);
      List<Block> blocks = new ArrayList<>();
      for (int i = 0; i < depth; i++) {
        blocks.add(
            new Block(
                layers.conv(name + "." + i + ".narrow", channels, channels / 2, 3),
                layers.conv(name + "." + i + ".deepen", channels / 2, channels / 2, 3)));
      }
      return new Stage(entry, blocks, layers.conv(name + ".exit", channels, channels, 3));
    }

    <T> T apply(Ops<T> ops, T input) {
      T entered = ops.leakyConv(entry, input);
      T map = entered;
      for (Block block : blocks) {
        T narrow = ops.leakyConv(block.narrow(), map);
        map = ops.concat(ops.leakyConv(block.deepen(), narrow), narrow);
      }
      return ops.concat(ops.leakyConv(exit, map), entered);
    }
  }

  private record Block(Conv narrow, Conv deepen) {}
}
