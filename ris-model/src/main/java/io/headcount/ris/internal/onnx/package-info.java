/** The CPU path: the network's feed-forward parts as fused ONNX Runtime graphs, made at load. */
@NullMarked
package io.headcount.ris.internal.onnx;

import org.jspecify.annotations.NullMarked;
