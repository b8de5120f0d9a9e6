package io.headcount.trainer.data;

import com.fasterxml.jackson.databind.JsonNode;
import io.headcount.imaging.BadInputException;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * COCO annotations by image, in a mapped temporary file instead of the heap. Each record points to
 * the one before it of the same image, so the heap holds one number an image. Thread-safe.
 */
final class AnnotationStore {
  private static final int NONE = -1;
  private static final int HEADER_BYTES = 2 * Integer.BYTES;

  private final ByteBuffer records;
  private final int[] lastRecord;

  private AnnotationStore(ByteBuffer records, int[] lastRecord) {
    this.records = records;
    this.lastRecord = lastRecord;
  }

  /** The image's annotations, in the order in which they were added. */
  List<CocoAnnotation> of(int image) {
    Deque<CocoAnnotation> annotations = new ArrayDeque<>();
    for (int at = lastRecord[image]; at != NONE; at = records.getInt(at)) {
      byte[] json = new byte[records.getInt(at + Integer.BYTES)];
      records.get(at + HEADER_BYTES, json);
      try {
        annotations.addFirst(new CocoAnnotation(CocoFile.JSON.readTree(json)));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return List.copyOf(annotations);
  }

  /** Fills a store. Closing it removes the file; the built store lives on in its mapping. */
  static final class Builder implements Closeable {
    private final FileChannel file;
    private final DataOutputStream out;
    private final int[] lastRecord;

    Builder(int images) throws IOException {
      file =
          FileChannel.open(
              Files.createTempFile("headcount-", ".annotations"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
      out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file)));
      lastRecord = new int[images];
      Arrays.fill(lastRecord, NONE);
    }

    void add(int image, JsonNode annotation) throws IOException {
      byte[] json = CocoFile.JSON.writeValueAsBytes(annotation);
      int at = out.size();
      if ((long) at + HEADER_BYTES + json.length >= Integer.MAX_VALUE) {
        throw new BadInputException(
            "A COCO file may hold at most 2 GiB of one category's annotations; split it.");
      }
      out.writeInt(lastRecord[image]);
      out.writeInt(json.length);
      out.write(json);
      lastRecord[image] = at;
    }

    AnnotationStore build() throws IOException {
      out.flush();
      return new AnnotationStore(
          file.map(FileChannel.MapMode.READ_ONLY, 0, out.size()), lastRecord);
    }

    @Override
    public void close() throws IOException {
      out.close();
    }
  }
}
