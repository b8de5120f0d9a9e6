package io.headcount.flink.analytics;

import java.io.IOException;
import java.util.Objects;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSchemaCompatibility;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.util.InstantiationUtil;
import org.jspecify.annotations.Nullable;

/** The version and type of JSON state in a savepoint, which refers to this class by its name. */
public final class JsonSnapshot<T> implements TypeSerializerSnapshot<T> {
  private static final int VERSION = 1;

  private @Nullable Class<T> type;

  /** For Flink, which then calls {@link #readSnapshot}. */
  public JsonSnapshot() {}

  JsonSnapshot(Class<T> type) {
    this.type = type;
  }

  @Override
  public int getCurrentVersion() {
    return VERSION;
  }

  @Override
  public void writeSnapshot(DataOutputView out) throws IOException {
    out.writeUTF(Objects.requireNonNull(type).getName());
  }

  @Override
  public void readSnapshot(int version, DataInputView in, ClassLoader loader) throws IOException {
    if (version > VERSION) {
      throw new IOException(
          "This savepoint is from a later release of Headcount; upgrade the job.");
    }
    type = InstantiationUtil.resolveClassByName(in, loader);
  }

  @Override
  public TypeSerializer<T> restoreSerializer() {
    return new JsonSerializer<>(Objects.requireNonNull(type));
  }

  @Override
  public TypeSerializerSchemaCompatibility<T> resolveSchemaCompatibility(
      TypeSerializerSnapshot<T> old) {
    return old instanceof JsonSnapshot<T> json && Objects.equals(type, json.type)
        ? TypeSerializerSchemaCompatibility.compatibleAsIs()
        : TypeSerializerSchemaCompatibility.incompatible();
  }
}
