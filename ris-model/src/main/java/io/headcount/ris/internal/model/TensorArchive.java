package io.headcount.ris.internal.model;

import static java.util.Objects.requireNonNull;

import ai.djl.util.Float16Utils;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.headcount.common.AtomicFiles;
import io.headcount.common.FileErrors;
import io.headcount.imaging.BadInputException;
import io.headcount.ris.internal.nn.HostTensor;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/**
 * The container of model files and training checkpoints: a ZIP of {@code header.json} and {@code
 * tensors.bin}, the tensors end to end and little-endian. The ZIP's checksums reveal damage.
 *
 * @param <T> the record that the header carries
 * @param format the format's name, as users read it in messages
 * @param half whether tensors are stored at 16 bits, not 32
 */
public record TensorArchive<T>(String format, int version, Class<T> type, boolean half) {
  private static final int MAX_HEADER_BYTES = 1 << 20;
  private static final ObjectMapper JSON = new ObjectMapper();

  /** What an archive holds. */
  public record Contents<T>(T header, Map<String, HostTensor> tensors) {}

  private record Envelope(
      String format, int version, JsonNode header, Map<String, List<Integer>> tensors) {}

  /** Writes the whole file or, on any failure, leaves what was there. */
  public void write(Path file, Contents<T> contents) {
    try {
      AtomicFiles.write(file, out -> write(out, contents));
    } catch (IOException e) {
      throw FileErrors.cannotWrite(file, e);
    }
  }

  private void write(OutputStream out, Contents<T> contents) throws IOException {
    Map<String, List<Integer>> shapes = new LinkedHashMap<>();
    contents.tensors().forEach((name, tensor) -> shapes.put(name, tensor.shape()));
    ZipOutputStream zip = new ZipOutputStream(out);
    zip.setLevel(half ? 6 : 0);
    zip.putNextEntry(entry("header.json"));
    zip.write(
        JSON.writeValueAsBytes(
            new Envelope(format, version, JSON.valueToTree(contents.header()), shapes)));
    zip.putNextEntry(entry("tensors.bin"));
    for (HostTensor tensor : contents.tensors().values()) {
      zip.write(encode(tensor.values()));
    }
    zip.finish();
  }

  public Contents<T> read(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new BadInputException(
          "The "
              + format
              + " "
              + file
              + (Files.exists(file) ? " is not a file." : " does not exist."));
    }
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      return read(in, file.toString());
    } catch (IOException e) {
      throw FileErrors.cannotRead(file, e);
    }
  }

  Contents<T> read(InputStream in, String source) {
    try (ZipInputStream zip = new ZipInputStream(in)) {
      enter(zip, "header.json");
      JsonNode json = JSON.readTree(zip.readNBytes(MAX_HEADER_BYTES));
      if (!json.path("format").asText().equals(format)) {
        throw new ZipException("another format");
      }
      if (json.path("version").asInt() > version) {
        throw new BadInputException(
            "The "
                + format
                + " "
                + source
                + " has format version "
                + json.path("version").asInt()
                + ", which needs a newer Headcount.");
      }
      Envelope envelope = JSON.treeToValue(json, Envelope.class);
      enter(zip, "tensors.bin");
      Map<String, HostTensor> tensors = new LinkedHashMap<>();
      for (Map.Entry<String, List<Integer>> shape : envelope.tensors().entrySet()) {
        tensors.put(shape.getKey(), decode(zip, shape.getValue()));
      }
      // Reaching the end of the entry is what compares its checksum.
      if (zip.read() != -1) {
        throw new ZipException("too many numbers");
      }
      return new Contents<>(requireNonNull(JSON.treeToValue(envelope.header(), type)), tensors);
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new BadInputException(
          "The file " + source + " is damaged or is not a Headcount " + format + ".");
    }
  }

  private byte[] encode(float[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(values.length * width()).order(ByteOrder.LITTLE_ENDIAN);
    for (float value : values) {
      if (half) {
        bytes.putShort(Float16Utils.floatToHalf(value));
      } else {
        bytes.putFloat(value);
      }
    }
    return bytes.array();
  }

  private HostTensor decode(InputStream in, List<Integer> shape) throws IOException {
    int length = shape.stream().reduce(width(), Math::multiplyExact);
    ByteBuffer bytes = ByteBuffer.wrap(in.readNBytes(length)).order(ByteOrder.LITTLE_ENDIAN);
    if (bytes.remaining() < length) {
      throw new ZipException("too few numbers");
    }
    HostTensor tensor = HostTensor.zeros(shape);
    float[] values = tensor.values();
    for (int i = 0; i < values.length; i++) {
      values[i] = half ? Float16Utils.halfToFloat(bytes.getShort()) : bytes.getFloat();
    }
    return tensor;
  }

  private int width() {
    return half ? Short.BYTES : Float.BYTES;
  }

  /** Undated, so that equal contents give equal bytes. */
  private static ZipEntry entry(String name) {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    return entry;
  }

  private static void enter(ZipInputStream zip, String name) throws IOException {
    ZipEntry entry = zip.getNextEntry();
    if (entry == null || !entry.getName().equals(name)) {
      throw new ZipException("no " + name);
    }
  }
}
