package io.headcount.app.doctor;

import io.headcount.app.cli.ModelFlags;
import io.headcount.app.cli.SampleClip;
import io.headcount.app.local.WorkDir;
import io.headcount.connectors.video.FrameReader;
import io.headcount.imaging.Picture;
import io.headcount.ris.DeviceChoice;
import io.headcount.ris.Instance;
import io.headcount.ris.ModelOptions;
import io.headcount.ris.Precision;
import io.headcount.ris.RisModel;
import io.headcount.ris.internal.nn.Cuda;
import io.headcount.ris.internal.nn.Torch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Says whether a GPU can be used, and holds its results to the CPU's on a bundled frame. */
final class GpuCheck {
  private static final String SUBJECT = "GPU";
  private static final int RUNS = 20;

  /** Rounding differs between devices, and moves the edge of a small mask by a pixel. */
  private static final double LEAST_OVERLAP = 0.9;

  private GpuCheck() {}

  static void run(Findings findings, ModelFlags flags) throws IOException {
    if (Torch.gpus() > 0) {
      ModelOptions floats = flags.options().withPrecision(Precision.FLOAT).withThreads(1);
      try (RisModel gpu = flags.load(floats.withDevice(DeviceChoice.GPU));
          RisModel cpu = flags.load(floats.withDevice(DeviceChoice.CPU))) {
        compare(findings, gpu, cpu);
      }
    } else if (Cuda.isInstalled()) {
      findings.fail(SUBJECT, "none can be used: " + Cuda.whyNoGpu());
    } else if (Files.exists(Path.of("/proc/driver/nvidia"))) {
      findings.warn(SUBJECT, "NVIDIA's driver is here, but " + Cuda.whyNoGpu());
    } else {
      findings.ok(SUBJECT, "there is none, so the model runs on the CPU");
    }
  }

  static void compare(Findings findings, RisModel gpu, RisModel cpu) throws IOException {
    Picture frame = bundledFrame();
    List<Instance> expected = cpu.segment(frame).instances();
    List<Instance> found = gpu.segment(frame).instances();
    double overlap =
        expected.stream()
            .mapToDouble(
                one -> found.stream().mapToDouble(it -> it.mask().iou(one.mask())).max().orElse(0))
            .min()
            .orElse(1);
    String facts =
        String.format(
            Locale.ROOT,
            "%s finds %d people in %.1f ms and one CPU core %d in %.1f ms; the least alike masks"
                + " overlap by %.0f%%",
            gpu.device(),
            found.size(),
            1000 * Stopwatch.fastest(RUNS, () -> gpu.segment(frame)),
            expected.size(),
            1000 * Stopwatch.fastest(RUNS, () -> cpu.segment(frame)),
            100 * overlap);
    if (found.size() == expected.size() && overlap >= LEAST_OVERLAP) {
      findings.ok(SUBJECT, facts);
    } else {
      findings.fail(SUBJECT, facts + ", so they disagree; use --device cpu, and report this");
    }
  }

  private static Picture bundledFrame() throws IOException {
    try (WorkDir dir = WorkDir.open(null);
        FrameReader clip = FrameReader.open(SampleClip.copyTo(dir.scratch()), note -> {})) {
      clip.next();
      return clip.wholePicture();
    }
  }
}
