package io.headcount.ris.internal.nn;

import java.util.List;

/** A feed-forward part of the network, written once for every engine. */
public interface Graph {
  /** The channels of each map that it takes. */
  List<Integer> inputChannels();

  <T> List<T> apply(Ops<T> ops, List<T> inputs);
}
