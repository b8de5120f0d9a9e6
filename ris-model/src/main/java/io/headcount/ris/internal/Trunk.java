package io.headcount.ris.internal;

import ai.djl.Device;
import ai.djl.ndarray.NDManager;
import io.headcount.ris.ModelOptions;
import io.headcount.ris.internal.file.Architecture;
import io.headcount.ris.internal.file.ModelFile;
import io.headcount.ris.internal.nn.HostTensor;
import io.headcount.ris.internal.nn.Torch;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A claim on a model's network less its crowd branch. Adapting changes only the branch, so all the
 * models in a process that come from one original share one trunk on each device.
 */
final class Trunk implements AutoCloseable {
  private static final Map<Key, Shared> LOADED = new HashMap<>();

  private final Key key;
  private final Shared shared;

  private record Key(
      Architecture architecture, String weights, Device device, int threads, boolean tuned) {}

  private record Shared(Network network, Network.Compiler compiler, Set<Trunk> claims) {}

  private Trunk(Key key, Shared shared) {
    this.key = key;
    this.shared = shared;
  }

  /** With {@code tuned} false, it is the plain reference. */
  static Trunk of(ModelFile model, ModelOptions options, boolean tuned) {
    ModelFile trunk = model.trunk();
    Device device = Torch.device(options.device(), options.gpuIndex());
    Key key =
        new Key(trunk.architecture(), digest(trunk.weights()), device, options.threads(), tuned);
    synchronized (LOADED) {
      Trunk claim =
          new Trunk(key, LOADED.computeIfAbsent(key, unused -> load(trunk, options, tuned)));
      claim.shared.claims().add(claim);
      return claim;
    }
  }

  private static Shared load(ModelFile trunk, ModelOptions options, boolean tuned) {
    NDManager manager = Torch.manager("ris-model", options.device(), options.gpuIndex());
    Network.Compiler compiler =
        tuned
            ? Network.Compiler.fastest(manager.getDevice(), options.threads())
            : Network.Compiler.EAGER;
    return new Shared(new Network(trunk, manager, compiler, tuned), compiler, new HashSet<>());
  }

  Network network() {
    return shared.network();
  }

  Network.Compiler compiler() {
    return shared.compiler();
  }

  boolean isTuned() {
    return key.tuned();
  }

  /** Gives up the claim; the last one to do so frees the network. */
  @Override
  public void close() {
    synchronized (LOADED) {
      if (shared.claims().remove(this) && shared.claims().isEmpty()) {
        LOADED.remove(key);
        shared.network().close();
      }
    }
  }

  private static String digest(Map<String, HostTensor> weights) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      new TreeMap<>(weights).values().forEach(tensor -> digest.update(tensor.bytes()));
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256", e);
    }
  }
}
