package io.headcount.ris.internal.crf;

import java.util.Arrays;

/** Numbers 64-bit keys in order of arrival, by open addressing and without boxing. */
final class VertexTable {
  /** Stands for every absent key, so that a lattice can keep a zero there and never branch. */
  static final int ABSENT = 0;

  static final int FIRST = 1;

  private static final int SLOTS_PER_KEY = 4;
  private static final long SCRAMBLE = 0x2545f4914f6cdd1dL;

  private long[] keys = new long[1024];
  private int[] slots = new int[keys.length * SLOTS_PER_KEY];
  private int end = FIRST;

  /** The key's number, new if it had none. */
  int add(long key) {
    int slot = slot(key);
    if (slots[slot] != ABSENT) {
      return slots[slot];
    }
    int vertex = end++;
    keys[vertex] = key;
    slots[slot] = vertex;
    if (end == keys.length) {
      grow();
    }
    return vertex;
  }

  int find(long key) {
    return slots[slot(key)];
  }

  long key(int vertex) {
    return keys[vertex];
  }

  /** One past the highest number. */
  int end() {
    return end;
  }

  private int slot(long key) {
    int mask = slots.length - 1;
    int slot = (int) ((Long.hashCode(key) * SCRAMBLE) >>> Integer.SIZE) & mask;
    while (slots[slot] != ABSENT && keys[slots[slot]] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    keys = Arrays.copyOf(keys, 2 * keys.length);
    slots = new int[keys.length * SLOTS_PER_KEY];
    for (int vertex = FIRST; vertex < end; vertex++) {
      slots[slot(keys[vertex])] = vertex;
    }
  }
}
