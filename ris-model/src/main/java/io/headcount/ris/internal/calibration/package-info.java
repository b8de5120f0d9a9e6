/** Measures the values that a network's maps take, so that it can run in 8 bits. */
@NullMarked
package io.headcount.ris.internal.calibration;

import org.jspecify.annotations.NullMarked;
