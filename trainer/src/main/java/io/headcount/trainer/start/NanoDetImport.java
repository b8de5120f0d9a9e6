package io.headcount.trainer.start;

import io.headcount.imaging.BadInputException;
import io.headcount.ris.internal.fcn.NanoDet;
import io.headcount.ris.internal.nn.Conv;
import io.headcount.ris.internal.nn.HostTensor;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Takes NanoDet-g's numbers from its TensorFlow.js export. That numbers its convolutions in the
 * order in which {@link NanoDet} declares them.
 */
public final class NanoDetImport {
  /** The source's heads score 80 classes, person first, before the distances. */
  private static final int CLASSES = 80;

  /**
   * The biases' names go up in twos, but for the heads', which have other constants between them.
   */
  private static final Map<Integer, Integer> HEAD_BIASES =
      Map.of(28, 60, 29, 62, 30, 66, 31, 68, 32, 70, 33, 72);

  private NanoDetImport() {}

  /** Reads {@code nanodet.json} and the weights beside it. */
  public static Map<String, HostTensor> read(Path graph) {
    Map<String, HostTensor> source = TfjsWeights.read(graph);

    Map<String, HostTensor> weights = new LinkedHashMap<>();
    List<Conv> convs = NanoDet.layers();
    for (int i = 0; i < convs.size(); i++) {
      Conv conv = convs.get(i);
      int dropped = conv.outputs() == NanoDet.SEED_HEAD.channels() ? CLASSES - 1 : 0;
      int outputs = conv.outputs() + dropped;
      HostTensor kernel = source.get("PartitionedCall/split" + (i == 0 ? "" : "_" + i));
      HostTensor bias = source.get("unknown_" + HEAD_BIASES.getOrDefault(i, 2 * i));
      if (kernel == null
          || bias == null
          || !kernel.shape().equals(List.of(conv.size(), conv.size(), conv.inputs(), outputs))
          || !bias.shape().equals(List.of(outputs))) {
        throw new BadInputException(
            graph + " is not NanoDet-g: it lacks the layer for " + conv.name() + ".");
      }
      weights.put(conv.kernelName(), reordered(kernel, conv.kernelShape(), dropped));
      weights.put(conv.biasName(), reordered(bias, conv.biasShape(), dropped));
    }
    return weights;
  }

  /** From rows, columns, inputs, outputs to outputs, inputs, rows, columns, less other classes. */
  private static HostTensor reordered(HostTensor source, List<Integer> shape, int dropped) {
    HostTensor target = HostTensor.zeros(shape);
    int outputs = shape.get(0);
    int inputs = shape.size() > 1 ? shape.get(1) : 1;
    int taps = target.values().length / (outputs * inputs);
    for (int output = 0; output < outputs; output++) {
      int kept = output == 0 ? 0 : output + dropped;
      for (int input = 0; input < inputs; input++) {
        for (int tap = 0; tap < taps; tap++) {
          target.values()[(output * inputs + input) * taps + tap] =
              source.values()[(tap * inputs + input) * (outputs + dropped) + kept];
        }
      }
    }
    return target;
  }
}
