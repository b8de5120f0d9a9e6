/** The few tensor operations that the network is made of, and their PyTorch implementation. */
@NullMarked
package io.headcount.ris.internal.nn;

import org.jspecify.annotations.NullMarked;
