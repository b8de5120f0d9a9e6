package io.headcount.trainer;

import static java.util.Objects.requireNonNull;

import ai.djl.ndarray.NDManager;
import io.headcount.ris.ModelOptions;
import io.headcount.ris.internal.architecture.Architecture;
import io.headcount.ris.internal.inference.Calibrator;
import io.headcount.ris.internal.model.Blueprint;
import io.headcount.ris.internal.model.ModelFile;
import io.headcount.ris.internal.model.Network;
import io.headcount.ris.internal.nn.Compiler;
import io.headcount.ris.internal.nn.Conv;
import io.headcount.ris.internal.nn.HostTensor;
import io.headcount.ris.internal.nn.Torch;
import io.headcount.trainer.crowd.CrowdData;
import io.headcount.trainer.crowd.CrowdLearner;
import io.headcount.trainer.data.HeadPoints;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * Fits a model's crowd branch to one camera. The rest stays as it was, so the masks keep their
 * quality although the clicks say nothing of them.
 *
 * @param limit on a machine too slow for all the steps, the schedule is squeezed into this time
 */
public record CameraAdapter(
    int steps, Duration limit, long seed, ModelOptions options, PrintWriter log) {
  private static final double RATE = 2.5e-3;

  /** A few frames are soon learned by heart. */
  public static int usualSteps(int frames) {
    return 300 + 10 * Math.min(frames, 200);
  }

  public ModelFile adapt(ModelFile base, List<HeadPoints> clicks) {
    ModelFile start = start(base);
    CrowdData data = new CrowdData(clicks);
    HeadPoints.check(clicks);
    Torch.useThreads(options.threads());
    NDManager manager = Torch.manager("adapt", options.device(), options.gpuIndex());
    try (Network network = new Network(start, manager, Compiler.EAGER, true);
        CrowdLearner learner = new CrowdLearner(network, data, options, Map.of())) {
      train(learner);
      return Calibrator.calibrate(
          network.snapshot(), data.pictures(Calibrator.PICTURES), options.threads());
    }
  }

  /** A model without a crowd branch starts with the bundled model's. */
  private static ModelFile start(ModelFile base) {
    Architecture architecture =
        CrowdLearner.withBranch(base.architecture(), true).withName("adapted");
    Map<String, HostTensor> known = new HashMap<>(ModelFile.people().weights());
    known.putAll(base.weights());
    Map<String, HostTensor> weights = new LinkedHashMap<>();
    for (Conv conv : new Blueprint(architecture).layers()) {
      for (String name : List.of(conv.kernelName(), conv.biasName())) {
        weights.put(name, requireNonNull(known.get(name), name));
      }
    }
    return new ModelFile(architecture, weights);
  }

  private void train(CrowdLearner learner) {
    Progress progress = new Progress(log, "step", 0, steps);
    SplittableRandom random = new SplittableRandom(seed);
    int step = 0;
    for (int taken = 0; step < steps; taken++) {
      float loss = learner.step(taken, RATE * CrowdLearner.rateShare(step, steps), random);
      long byTheClock = steps * progress.elapsed().toMillis() / limit.toMillis();
      step = (int) Math.min(steps, Math.max(step + 1, byTheClock));
      progress.reached(step, String.format(Locale.ROOT, "loss %.3f", loss));
    }
  }
}
