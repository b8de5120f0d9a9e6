package io.headcount.trainer.start;

import static java.util.Objects.requireNonNull;

import io.headcount.ris.internal.architecture.Architecture;
import io.headcount.ris.internal.model.Blueprint;
import io.headcount.ris.internal.model.ModelFile;
import io.headcount.ris.internal.nn.Conv;
import io.headcount.ris.internal.nn.HostTensor;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Takes the weights that a run starts with from other models. */
public final class PretrainedWeights {
  private PretrainedWeights() {}

  /** The layers of {@code source} that the architecture has by the same name and shape. */
  public static Map<String, HostTensor> fitting(
      Map<String, HostTensor> source, Architecture architecture) {
    // A decoder that learned on windows saturates on a whole frame, though its layers may fit.
    boolean sameAttention =
        (architecture.windows() != null)
            == source.keySet().stream().anyMatch(name -> name.startsWith("window."));
    Map<String, HostTensor> fitting = new HashMap<>();
    for (Conv conv : new Blueprint(architecture).layers()) {
      HostTensor kernel = source.get(conv.kernelName());
      boolean suits = sameAttention || !conv.name().startsWith("decoder.");
      if (suits && kernel != null && kernel.shape().equals(conv.kernelShape())) {
        fitting.put(conv.kernelName(), kernel);
        fitting.put(conv.biasName(), requireNonNull(source.get(conv.biasName())));
      }
    }
    return fitting;
  }

  public static HostTensor mean(List<HostTensor> tensors) {
    HostTensor mean = HostTensor.zeros(tensors.get(0).shape());
    for (int i = 0; i < mean.values().length; i++) {
      for (HostTensor tensor : tensors) {
        mean.values()[i] += tensor.values()[i];
      }
      mean.values()[i] /= tensors.size();
    }
    return mean;
  }

  /** From a model file or NanoDet's {@code .json}. */
  public static Map<String, HostTensor> read(Path init) {
    return isNanoDet(init) ? NanoDetImport.read(init) : ModelFile.read(init).weights();
  }

  public static boolean isNanoDet(Path init) {
    return init.toString().toLowerCase(Locale.ROOT).endsWith(".json");
  }
}
