package io.headcount.flink.analytics;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.headcount.events.EventJson;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;

/** Writes a record as a length and its JSON. Fields can be added without a migration. */
final class JsonSerializer<T> extends TypeSerializer<T> {
  private static final long serialVersionUID = 1L;
  private static final ObjectMapper MAPPER = EventJson.newMapper();

  private final Class<T> type;

  JsonSerializer(Class<T> type) {
    this.type = type;
  }

  @Override
  public void serialize(T value, DataOutputView out) throws IOException {
    byte[] json = MAPPER.writeValueAsBytes(value);
    out.writeInt(json.length);
    out.write(json);
  }

  @Override
  public T deserialize(DataInputView in) throws IOException {
    byte[] json = new byte[in.readInt()];
    in.readFully(json);
    return MAPPER.readValue(json, type);
  }

  @Override
  public T deserialize(T reuse, DataInputView in) throws IOException {
    return deserialize(in);
  }

  @Override
  public void copy(DataInputView in, DataOutputView out) throws IOException {
    int length = in.readInt();
    out.writeInt(length);
    out.write(in, length);
  }

  @Override
  public T copy(T value) {
    return value;
  }

  @Override
  public T copy(T value, T reuse) {
    return value;
  }

  @Override
  public boolean isImmutableType() {
    return true;
  }

  @Override
  public TypeSerializer<T> duplicate() {
    return this;
  }

  @Override
  public @Nullable T createInstance() {
    return null;
  }

  @Override
  public int getLength() {
    return -1;
  }

  @Override
  public TypeSerializerSnapshot<T> snapshotConfiguration() {
    return new JsonSnapshot<>(type);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof JsonSerializer<?> json && type.equals(json.type);
  }

  @Override
  public int hashCode() {
    return type.hashCode();
  }
}
