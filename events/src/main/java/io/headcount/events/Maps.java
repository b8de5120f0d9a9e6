package io.headcount.events;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

final class Maps {
  private Maps() {}

  /** Keeps the order, unlike {@link Map#copyOf}, and reads a field that JSON left out as empty. */
  static <V> Map<String, V> orderedCopy(@Nullable Map<String, V> map) {
    return map == null || map.isEmpty()
        ? Map.of()
        : Collections.unmodifiableMap(new LinkedHashMap<>(map));
  }
}
