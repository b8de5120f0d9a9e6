package io.headcount.ris.internal.nn;

import java.util.List;

/** A feed-forward part of the network, written once for every engine. */
public interface Graph {
  <T> List<T> apply(Ops<T> ops, T input);
}
