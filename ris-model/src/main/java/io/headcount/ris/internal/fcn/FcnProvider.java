package io.headcount.ris.internal.fcn;

import io.headcount.imaging.BadInputException;
import io.headcount.ris.internal.architecture.Architecture;
import io.headcount.ris.internal.nn.Layers;
import java.util.ServiceLoader;

/**
 * Builds one kind of FCN. Providers are found by {@link ServiceLoader}, under the name in a model
 * file.
 */
public interface FcnProvider {
  String name();

  /** Declares the FCN's convolutions in {@code layers}. */
  Fcn build(Layers layers, Architecture architecture);

  static FcnProvider named(String name) {
    return ServiceLoader.load(FcnProvider.class, FcnProvider.class.getClassLoader()).stream()
        .map(ServiceLoader.Provider::get)
        .filter(provider -> provider.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "The model needs the FCN " + name + ", which this Headcount does not have."));
  }
}
