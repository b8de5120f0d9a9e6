package io.headcount.trainer.start;

import ai.djl.util.Float16Utils;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.headcount.common.FileErrors;
import io.headcount.imaging.BadInputException;
import io.headcount.ris.internal.nn.HostTensor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the floating-point tensors of a TensorFlow.js graph model. */
final class TfjsWeights {
  private TfjsWeights() {}

  /** The tensors by name. Their bytes lie end to end, in the files that the manifest names. */
  static Map<String, HostTensor> read(Path graph) {
    try {
      Map<String, HostTensor> tensors = new HashMap<>();
      for (JsonNode group :
          new ObjectMapper().readTree(graph.toFile()).required("weightsManifest")) {
        ByteArrayOutputStream shards = new ByteArrayOutputStream();
        for (JsonNode shard : group.required("paths")) {
          shards.write(bytes(graph.resolveSibling(shard.asText())));
        }
        ByteBuffer bytes = ByteBuffer.wrap(shards.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
        group
            .required("weights")
            .forEach(entry -> tensors.put(entry.required("name").asText(), next(entry, bytes)));
      }
      return tensors;
    } catch (JsonProcessingException | IllegalArgumentException | BufferUnderflowException e) {
      throw new BadInputException(graph + " is not a whole TensorFlow.js graph model.", e);
    } catch (IOException e) {
      throw FileErrors.cannotRead(graph, e);
    }
  }

  private static byte[] bytes(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw FileErrors.cannotRead(file, e);
    }
  }

  private static HostTensor next(JsonNode entry, ByteBuffer bytes) {
    List<Integer> shape = new ArrayList<>();
    entry.required("shape").forEach(side -> shape.add(side.asInt()));
    String stored =
        entry.path("quantization").path("dtype").asText(entry.required("dtype").asText());
    HostTensor tensor = HostTensor.zeros(shape);
    for (int i = 0; i < tensor.values().length; i++) {
      tensor.values()[i] =
          switch (stored) {
            case "float16" -> Float16Utils.halfToFloat(bytes.getShort());
            case "float32" -> bytes.getFloat();
            case "int32" -> bytes.getInt();
            default -> throw new IllegalArgumentException("numbers stored as " + stored);
          };
    }
    return tensor;
  }
}
