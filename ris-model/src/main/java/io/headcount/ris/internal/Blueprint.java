package io.headcount.ris.internal;

import io.headcount.ris.internal.decoder.RecurrentDecoder;
import io.headcount.ris.internal.decoder.SeedWindows;
import io.headcount.ris.internal.decoder.WindowEncoder;
import io.headcount.ris.internal.fcn.CrowdBranch;
import io.headcount.ris.internal.fcn.Fcn;
import io.headcount.ris.internal.fcn.Fcn8s;
import io.headcount.ris.internal.fcn.FiveLayerFcn;
import io.headcount.ris.internal.fcn.PeopleFcn;
import io.headcount.ris.internal.file.Architecture;
import io.headcount.ris.internal.nn.Conv;
import io.headcount.ris.internal.nn.Layers;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The parts that an architecture is made of, without any numbers. */
public final class Blueprint {
  private final Layers layers = new Layers();
  private final Fcn fcn;
  private final @Nullable WindowEncoder encoder;
  private final RecurrentDecoder decoder;
  private final @Nullable CrowdBranch crowd;

  public Blueprint(Architecture architecture) {
    boolean windows = architecture.windows() != null;
    fcn =
        switch (architecture.fcn()) {
          case NANODET ->
              new PeopleFcn(
                  layers, windows, architecture.crowd() != null, architecture.camera() != null);
          case FIVE_LAYER -> new FiveLayerFcn(layers);
          case FCN_8S -> new Fcn8s(layers);
        };
    encoder = windows ? new WindowEncoder(layers, fcn.channels()) : null;
    decoder =
        new RecurrentDecoder(
            layers,
            architecture.recurrence(),
            windows ? SeedWindows.CHANNELS : fcn.channels(),
            windows ? SeedWindows.EVIDENCE : 0);
    crowd = architecture.crowd() == null ? null : new CrowdBranch(layers);
  }

  public List<Conv> layers() {
    return layers.all();
  }

  public Fcn fcn() {
    return fcn;
  }

  public Optional<WindowEncoder> encoder() {
    return Optional.ofNullable(encoder);
  }

  public Optional<CrowdBranch> crowd() {
    return Optional.ofNullable(crowd);
  }

  public RecurrentDecoder decoder() {
    return decoder;
  }
}
