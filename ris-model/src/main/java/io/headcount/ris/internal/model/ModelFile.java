package io.headcount.ris.internal.model;

import static java.util.Objects.requireNonNull;

import io.headcount.imaging.BadInputException;
import io.headcount.ris.internal.architecture.Architecture;
import io.headcount.ris.internal.architecture.ScorerLayers;
import io.headcount.ris.internal.nn.Conv;
import io.headcount.ris.internal.nn.HostTensor;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;

/** A model as it is stored: its architecture, and a kernel and a bias for each of its layers. */
public record ModelFile(Architecture architecture, Map<String, HostTensor> weights) {
  private static final TensorArchive<Architecture> ARCHIVE =
      new TensorArchive<>("model file", 3, Architecture.class, true);
  private static final String PEOPLE = "/io/headcount/ris/people.ris";

  public static ModelFile read(Path file) {
    return checked(ARCHIVE.read(file), file.toString());
  }

  /** The people model that ships in this library. */
  public static ModelFile people() {
    try (InputStream in = ModelFile.class.getResourceAsStream(PEOPLE)) {
      return checked(
          ARCHIVE.read(requireNonNull(in, "This build lacks models/people.ris"), "people.ris"),
          "people.ris");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void write(Path file) {
    ARCHIVE.write(file, new TensorArchive.Contents<>(architecture, weights));
  }

  public ModelFile withArchitecture(Architecture value) {
    return new ModelFile(value, weights);
  }

  /**
   * What this model has in common with those adapted from it: all but the weights of the crowd
   * branch and the scorer.
   */
  public ModelFile trunk() {
    Architecture common = architecture.withName("trunk").withTrunkCalibration();
    return new ModelFile(
        common.crowd() == null ? common : common.withCrowd(new Architecture.Crowd(false)),
        weightsOf(false));
  }

  /** Those of the crowd branch and the scorer. */
  public Map<String, HostTensor> crowdWeights() {
    return weightsOf(true);
  }

  private Map<String, HostTensor> weightsOf(boolean crowd) {
    Map<String, HostTensor> part = new LinkedHashMap<>(weights);
    part.keySet()
        .removeIf(
            name ->
                (name.startsWith(Architecture.Crowd.PREFIX) || name.startsWith(ScorerLayers.PREFIX))
                    != crowd);
    return part;
  }

  /** The name and a checksum of the views, the weights and any calibration. */
  public String id() {
    CRC32 checksum = new CRC32();
    architecture
        .views()
        .forEach(side -> checksum.update(ByteBuffer.allocate(Integer.BYTES).putInt(side).array()));
    weights.values().forEach(tensor -> checksum.update(tensor.bytes()));
    architecture
        .calibration()
        .values()
        .forEach(
            range ->
                checksum.update(
                    ByteBuffer.allocate(2 * Float.BYTES)
                        .putFloat(range.low())
                        .putFloat(range.high())
                        .array()));
    return architecture.name() + "-" + HexFormat.of().toHexDigits((int) checksum.getValue());
  }

  private static ModelFile checked(TensorArchive.Contents<Architecture> contents, String source) {
    ModelFile file = new ModelFile(contents.header(), contents.tensors());
    for (Conv conv : new Blueprint(file.architecture).layers()) {
      if (!file.holds(conv.kernelName(), conv.kernelShape())
          || !file.holds(conv.biasName(), conv.biasShape())) {
        throw new BadInputException(
            "The model file "
                + source
                + " is damaged: its layer "
                + conv.name()
                + " is missing, misshapen or not finite.");
      }
    }
    return file;
  }

  private boolean holds(String name, List<Integer> shape) {
    HostTensor tensor = weights.get(name);
    if (tensor == null || !tensor.shape().equals(shape)) {
      return false;
    }
    for (float value : tensor.values()) {
      if (!Float.isFinite(value)) {
        return false;
      }
    }
    return true;
  }
}
